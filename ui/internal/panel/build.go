package panel

import (
	"strconv"

	"edem/internal/paint"
)

// Short ways to write the commonest nodes.

// Text returns words in a style.
func (s Style) Text(words string) Node { return Node{Kind: Text, Style: s, Label: words} }

// Column returns a group in a style.
func (s Style) Column(children ...Node) Node { return Node{Kind: Column, Style: s, Children: children} }

func NewRow(children ...Node) Node { return Node{Kind: Row, Children: children} }

func NewButton(id, label string, do func()) Node {
	return Node{Kind: Button, ID: id, Label: label, Do: func(string) { do() }}
}

// NewPrimary returns the button for the likely next step.
func NewPrimary(id, label string, do func()) Node {
	return Node{Kind: Button, ID: id, Label: label, Style: Primary, Do: func(string) { do() }}
}

// NewLink returns a button that leads somewhere.
func NewLink(id, label string, do func()) Node {
	return Node{Kind: Button, ID: id, Label: label, Style: Link, Do: func(string) { do() }}
}

// NewTool returns a button that shows only its icon.
func NewTool(id, label string, icon *paint.Sprite, do func()) Node {
	return Node{Kind: Button, ID: id, Label: label, Style: Quiet, Icon: icon, Bare: true, Do: func(string) { do() }}
}

func NewToggle(id, label string, on bool, set func(bool)) Node {
	return Node{Kind: Toggle, ID: id, Label: label, On: on, Do: func(value string) { set(value == "true") }}
}

// NewCount returns a field for a whole number.
func NewCount(id, label string, value int, do func(string)) Node {
	return Node{Kind: Field, ID: id, Label: label, Value: strconv.Itoa(value), Numeric: true, Do: do}
}

func NewProgress(id, label string, done float64) Node {
	return Node{Kind: Progress, ID: id, Label: label, Filled: done, Grow: true}
}

// NewTable returns one whose label is only for screen readers.
func NewTable(id, label string, header []string, rows [][]string) Node {
	return Node{Kind: Table, ID: id, Label: label, Bare: true, Header: header, Rows: rows}
}

// NewMessage returns one for the banner, with what can be done about it.
func NewMessage(id string, style Style, words string, ways ...Node) Node {
	return Node{Kind: Row, ID: id, Style: style, Children: append([]Node{Plain.Text(words).Growing()}, ways...)}
}

// NewBusy returns the banner's message of something that takes a while.
func NewBusy(id, doing string, done float64, cancel func()) Node {
	children := []Node{NewProgress(id+"-progress", doing, done), NewButton("cancel-"+id, "Cancel", cancel)}
	return Node{Kind: Row, ID: "busy-" + id, Style: Notice, Children: children}
}

func (n Node) Named(id string) Node {
	n.ID = id
	return n
}

func (n Node) Growing() Node {
	n.Grow = true
	return n
}

func (n Node) DisabledIf(disabled bool) Node {
	n.Disabled = disabled
	return n
}

// Leading marks the button that the keyboard should land on when its card replaces another.
func (n Node) Leading() Node {
	n.Focus = true
	return n
}
