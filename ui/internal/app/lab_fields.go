package app

import (
	"errors"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/ui/internal/icon"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// What the experiments' forms and results share.

const cannotRun = "That experiment cannot run"

// rangeCards edits ranges to sample, and offers the other keys, each with the range that first gives it.
func (b *bench) rangeCards(prefix string, s core.Scenario, ranges *[]lab.Range, first func(core.Scenario, core.Param) lab.Range) []node {
	var nodes []node
	for i, r := range *ranges {
		p, _ := s.Param(r.Key)
		id := prefix + "range-" + r.Key
		remove := tool(id+"-remove", "Leave out "+p.Label, icon.Close, func() {
			delete(b.refusals, id)
			*ranges = slices.DeleteFunc(*ranges, func(other lab.Range) bool { return other.Key == r.Key })
		})
		boxes := b.rangeBoxes(id, p.Label, r.Values, []string{"From", "To"}, func(text string) error {
			parsed, err := experiment.ParseRange(s, r.Key+"="+text)
			if err == nil {
				_, (*ranges)[i].Values, _ = strings.Cut(parsed.String(), "=")
			}
			return err
		})
		nodes = append(nodes, column(panel.Card, append([]node{row(growing(text(panel.Plain, p.Label)), remove)}, boxes...)...))
	}
	add := node{Kind: panel.Choice, ID: prefix + "add", Label: "Add a key", Options: []panel.Option{{Label: "Choose…"}}}
	add.Do = func(key string) {
		if p, err := s.Param(key); err == nil {
			*ranges = append(*ranges, first(s, p))
		}
	}
	for _, p := range slices.Concat(numbersInUse(s)) {
		if !slices.ContainsFunc(*ranges, func(r lab.Range) bool { return r.Key == p.Key }) {
			add.Options = append(add.Options, panel.Option{Value: p.Key, Label: p.Label})
		}
	}
	return append(nodes, add)
}

// rangeBoxes has a box for each part of "A:B…". They are one entry, as the way from one range to another
// may lead through a wrong one, so a refusal keeps what is in all of them.
func (b *bench) rangeBoxes(id, label, values string, names []string, take func(text string) error) []node {
	held := strings.Split(values, ":")
	refused, isRefused := b.refusals[id]
	if isRefused {
		values = refused.entry
	}
	boxes, parts := node{Kind: panel.Row, ID: id, Label: label}, strings.Split(values, ":")
	for i, name := range names {
		box := node{Kind: panel.Field, ID: id + "-" + slug(name), Label: name, Value: parts[i], Numeric: true, Do: func(text string) {
			entry := strings.Split(text, ":") // a whole range may be pasted into any box
			if len(entry) != len(parts) {
				entry = slices.Clone(parts)
				entry[i] = strings.ReplaceAll(text, ":", "∶")
			}
			text = strings.Join(entry, ":")
			b.refusals.judge(id, text, inBoxes(take(text)))
		}}
		if isRefused {
			box.Accepted, box.Revert = held[i], func() { delete(b.refusals, id) }
		}
		boxes.Children = append(boxes.Children, growing(column(panel.Plain, box)))
	}
	if isRefused {
		return []node{boxes, column(panel.Problem, text(panel.Plain, refused.cause))}
	}
	return []node{boxes}
}

// inBoxes drops from an error its key and its advice on notation, neither of which is typed here.
func inBoxes(err error) error {
	if fault, ok := errors.AsType[*core.InputError](err); ok {
		return errors.New(withoutNotation(fault.Cause))
	}
	return err
}

func withoutNotation(message string) string {
	message, _, _ = strings.Cut(message, "; a range is FROM")
	return strings.TrimSuffix(message, "; write LOW:HIGH")
}

// commandLine shows how to get an experiment's numbers in a shell.
func (b *bench) commandLine(name, command string) node {
	field := node{Kind: panel.Field, ID: name + "-command", Label: "The same experiment as a command", Value: command}
	field.Bare, field.Grow = true, true
	return row(field, button(name+"-copy", "Copy command", func() { b.files.copy(command, "Command copied") }))
}

// varyFlags returns the words that give a command some ranges.
func varyFlags(ranges []lab.Range) (words []string) {
	for _, text := range lab.Texts(ranges) {
		words = append(words, "--vary", text)
	}
	return words
}
