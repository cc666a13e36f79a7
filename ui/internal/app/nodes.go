package app

import (
	"strconv"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// Short ways to write the commonest nodes of the description.

type node = panel.Node

func text(style panel.Style, words string) node {
	return node{Kind: panel.Text, Style: style, Label: words}
}

func row(children ...node) node { return node{Kind: panel.Row, Children: children} }

func column(style panel.Style, children ...node) node {
	return node{Kind: panel.Column, Style: style, Children: children}
}

func button(id, label string, do func()) node {
	return node{Kind: panel.Button, ID: id, Label: label, Do: func(string) { do() }}
}

func primary(id, label string, do func()) node {
	b := button(id, label, do)
	b.Style = panel.Primary
	return b
}

// tool is a button that shows only its icon.
func tool(id, label string, symbol *paint.Sprite, do func()) node {
	b := button(id, label, do)
	b.Icon, b.Bare, b.Style = symbol, true, panel.Quiet
	return b
}

func toggle(id, label string, on bool, set func(bool)) node {
	return node{Kind: panel.Toggle, ID: id, Label: label, On: on, Do: func(value string) { set(value == "true") }}
}

func numberField(id, label string, value int, do func(string)) node {
	return node{Kind: panel.Field, ID: id, Label: label, Value: strconv.Itoa(value), Numeric: true, Do: do}
}

func named(id string, n node) node {
	n.ID = id
	return n
}

func growing(n node) node {
	n.Grow = true
	return n
}

func disabledIf(disabled bool, n node) node {
	n.Disabled = disabled
	return n
}

// leading marks the button that the keyboard should land on when its card replaces another.
func leading(n node) node {
	n.Focus = true
	return n
}

// message is one in the banner, with what can be done about it.
func message(id string, style panel.Style, words string, ways ...node) node {
	return node{Kind: panel.Row, ID: id, Style: style, Children: append([]node{growing(text(panel.Plain, words))}, ways...)}
}

// busy is the banner's message of something that takes a while.
func busy(id, doing string, done float64, cancel func()) node {
	bar := row(progress(id+"-progress", doing, done), button("cancel-"+id, "Cancel", cancel))
	bar.ID, bar.Style = "busy-"+id, panel.Notice
	return bar
}

func progress(id, label string, done float64) node {
	return node{Kind: panel.Progress, ID: id, Label: label, Filled: done, Grow: true}
}
