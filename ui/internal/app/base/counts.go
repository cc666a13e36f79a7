package base

import (
	"fmt"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/ui/internal/panel"
)

// CountBox is a field for a whole number.
type CountBox struct {
	ID, Label          string
	Value, Least, Most int
	Optional           bool // it is empty for 0
}

func (b CountBox) text() string {
	if b.Optional && b.Value == 0 {
		return ""
	}
	return strconv.Itoa(b.Value)
}

func (b CountBox) parse(entry string) (int, error) {
	if b.Optional && strings.TrimSpace(entry) == "" {
		return 0, nil
	}
	n, err := number.ParseCount(entry)
	if err == nil && (n < float64(b.Least) || n > float64(b.Most)) {
		err = fmt.Errorf("it must be from %s to %s", number.Count(b.Least), number.Count(b.Most))
		if b.Optional {
			err = fmt.Errorf("it must be from %d to %d, or empty", b.Least, b.Most)
		}
	}
	return int(n), err
}

// CountFields edits numbers that must be right together, such as the two ends of a stretch. The way from one good
// stretch to another may lead through a wrong one, so each entry is tried first with whatever the other boxes show.
func (s *Services) CountFields(take func(counts []int) error, boxes ...CountBox) (fields []node) {
	try := func(entry func(CountBox) string) (err error) {
		counts := make([]int, len(boxes))
		for i, box := range boxes {
			counts[i], err = box.parse(entry(box))
			if err != nil {
				return err
			}
		}
		return take(counts)
	}
	for _, box := range boxes {
		field := panel.NewCount(box.ID, box.Label, box.Value, func(entry string) {
			withOthersHeld := func(other CountBox) string {
				if other.ID == box.ID {
					return entry
				}
				return other.text()
			}
			asShown := func(other CountBox) string {
				if refused, found := s.Refusals[other.ID]; found && other.ID != box.ID {
					return refused.Entry
				}
				return withOthersHeld(other)
			}
			if try(asShown) != nil {
				s.Refusals.Judge(box.ID, entry, try(withOthersHeld))
				return
			}
			for _, other := range boxes {
				delete(s.Refusals, other.ID)
			}
		})
		field.Value = box.text()
		fields = append(fields, field)
	}
	return fields
}

// CountField edits a number that stands alone.
func (s *Services) CountField(box CountBox, set func(int)) node {
	return s.CountFields(func(counts []int) error {
		set(counts[0])
		return nil
	}, box)[0]
}
