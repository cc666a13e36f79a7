//go:build js

package dom

import (
	"slices"
	"strconv"
	"syscall/js"

	"edem/ui/internal/panel"
)

// tag is an HTML element that is written out afresh for every description, and touches the document only where
// that differs from the last. Text only ever reaches it as textContent, a value or an attribute, so what a user
// wrote cannot become markup.
type tag struct {
	js.Value
	identity
	shows *element // if it is the root of a node

	text       string
	settings   []setting
	children   []*tag
	written    int  // how many of the children the description has named so far
	outOfPlace bool // in the document
}

// identity tells which tag of the last description a new one continues.
type identity struct {
	name, class string

	id    string // the rest are set for the root of a node
	kind  panel.Kind
	style panel.Style
	bare  bool
}

// setting is an attribute, a class or a property, as it was last given.
type setting struct{ name, value string }

func newTag(is identity) *tag {
	namespace := "http://www.w3.org/1999/xhtml"
	if is.name == "svg" || is.name == "path" {
		namespace = "http://www.w3.org/2000/svg"
	}
	t := &tag{Value: document.Call("createElementNS", namespace, is.name), identity: is, outOfPlace: true}
	return t.set("class", is.class)
}

// add returns the next child.
func (t *tag) add(name, class string) *tag { return t.next(identity{name: name, class: class}) }

func (t *tag) next(is identity) *tag {
	at := t.written
	for at < len(t.children) && t.children[at].identity != is {
		at++
	}
	if at == len(t.children) {
		t.children = slices.Insert(t.children, t.written, newTag(is))
	} else if at > t.written {
		// Those passed over move only if they are named later, as moving an element loses the focus.
		for i := at; i > t.written; i-- {
			t.children[i-1].outOfPlace = true
			t.children[i-1], t.children[i] = t.children[i], t.children[i-1]
		}
	}
	child := t.children[t.written]
	if child.outOfPlace && t.written == 0 {
		t.Call("prepend", child.Value)
	} else if child.outOfPlace {
		t.children[t.written-1].Call("after", child.Value)
	}
	child.outOfPlace = false
	t.written++
	return child
}

// prune ends a description: it removes what that has not named, and first tells forget of each.
func (t *tag) prune(forget func(*tag)) {
	for _, gone := range t.children[t.written:] {
		forget(gone)
		gone.Call("remove")
	}
	t.children, t.written = slices.Delete(t.children, t.written, len(t.children)), 0
	for _, child := range t.children {
		child.prune(forget)
	}
}

// changes notes a setting, and reports whether it differs from the last, which at first is "".
func (t *tag) changes(name, value string) bool {
	for i := range t.settings {
		if s := &t.settings[i]; s.name == name {
			was := s.value
			s.value = value
			return was != value
		}
	}
	t.settings = append(t.settings, setting{name, value})
	return value != ""
}

// set gives an attribute, or removes it if the value is empty.
func (t *tag) set(name, value string) *tag {
	if t.changes(name, value) {
		attribute(t.Value, name, value)
	}
	return t
}

func (t *tag) state(name string, on bool) *tag { return t.set(name, strconv.FormatBool(on)) }

// mark gives a class, or takes it away.
func (t *tag) mark(class string, on bool) {
	if t.changes(class, when(on, class)) {
		t.Get("classList").Call("toggle", class, on)
	}
}

// styled gives a property of the style.
func (t *tag) styled(name, value string) {
	if t.changes(name, value) {
		t.Get("style").Call("setProperty", name, value)
	}
}

// write gives the text of a tag without children.
func (t *tag) write(text string) *tag {
	if t.text != text {
		t.text = text
		t.Set("textContent", text)
	}
	return t
}

// when returns a value, or else the empty one that leaves an attribute out.
func when(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}
