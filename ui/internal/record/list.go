package record

import (
	"slices"
	"strings"

	"edem/ui/internal/panel"
)

// List is the records of one kind under a name in a store. Other tabs may change it at any time, so Read it before each Write.
type List[T interface{ Record() string }] struct {
	Place
	Parse func(text string) (T, error)
	Items []T // as last read or written
}

// Read fails only if the store does. Records that cannot be parsed are the Place's Fault.
func (l *List[T]) Read(store panel.Store) error {
	all, err := store.Kept(l.Name)
	var items []T
	l.Text, l.Fault = "", nil
	for _, text := range Split(all) {
		if at := slices.IndexFunc(l.Items, func(known T) bool { return known.Record() == text }); at >= 0 {
			items = append(items, l.Items[at])
		} else if item, fault := l.Parse(text); fault == nil {
			items = append(items, item)
		} else {
			l.Text, l.Fault = l.Text+text, fault
		}
	}
	if l.Fault == nil {
		l.Text = all
	}
	l.Items = items
	return err
}

// Write stores some items in the place of all.
func (l *List[T]) Write(store panel.Store, items []T) error {
	var text strings.Builder
	for _, item := range items {
		text.WriteString(item.Record())
	}
	err := l.Place.Write(store, text.String())
	if err == nil {
		l.Items, l.Text = items, text.String()
	}
	return err
}
