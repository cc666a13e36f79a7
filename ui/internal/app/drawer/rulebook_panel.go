package drawer

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// recipeGroup is that of the presets which are there to be rewritten.
const recipeGroup = "Recipes"

// language is a reminder of what docs/rules.md defines.
var language = [][]string{
	{"Arithmetic", "+  -  *  /  ^  ( )"},
	{"Tests", "<  <=  >  >=  ==  !=  and  or  not"},
	{"Either, or", "if(test, this, that)"},
	{"Limits", "min(a, b)  max(a, b)  clamp(a, low, high)"},
	{"Functions", "abs  sqrt  exp  log"},
	{"Of a list", "mean  median  min  max  count  quantile(list, percent)"},
	{"Chance", "random(), from 0 to 1"},
	{"A slider", "any new name, such as chase"},
}

// Panel has a card for each formula, with the knobs that it is the first to read.
func (r *rulebook) Panel() []node {
	knobs, formulas := r.settings.knobs(), r.formulas()
	intro := "Rewrite a decision: try “estimate * 0.95”. A name of your own becomes a slider."
	if len(r.Player.Scenario().Rules()) == 0 {
		intro = "This market has no decisions to rewrite, but it takes policies, measures and knobs."
	}
	nodes := []node{
		panel.Muted.Text(intro),
		r.Side.Fold("recipes", "Start from a recipe", r.recipes),
		r.Side.Fold("language", "How to write a formula", func() []node {
			return []node{panel.NewTable("language-table", "The language of formulas", nil, language)}
		}),
	}
	for _, p := range formulas {
		box := r.box(p)
		card := panel.Card.Column(append(r.settings.boxes.describe(box), r.stopCard(p.Key)...)...)
		card.ID, card.Label, card.Cue = "card-"+p.Key, box.label, r.cues[p.Key]
		names := base.NamesIn(box.inForce)
		knobs = slices.DeleteFunc(knobs, func(knob core.Param) bool {
			read := slices.Contains(names, knob.Label)
			if read {
				card.Children = append(card.Children, r.settings.Control(knob)...)
			}
			return read
		})
		card.Children = append(card.Children, r.names(p, &box))
		nodes = append(nodes, card)
	}
	for _, knob := range knobs {
		remove := panel.NewButton("remove-"+knob.Key, "Remove "+knob.Label, func() { r.removeKnob(knob) })
		nodes = append(nodes, panel.Card.Column(append(r.settings.Control(knob), panel.NewRow(remove))...))
	}
	return append(nodes, r.Side.Fold("additions", "Add a policy, measure or knob", r.additions))
}

// control is a formula's box outside the Rules tab, where a lesson hands it over.
func (r *rulebook) control(p core.Param) node {
	for _, rule := range r.rules() {
		if rule.Key == p.Key {
			p = rule
		}
	}
	box := r.box(p)
	if r.Presenting {
		box.note = ""
		return panel.Plain.Column(r.settings.boxes.describe(box)...)
	}
	return panel.Card.Column(append(r.settings.boxes.describe(box), r.names(p, &box))...)
}

func (r *rulebook) box(p core.Param) formulaBox {
	own := r.Player.Value(p.Key)
	box := formulaBox{
		id: base.ParamID(p.Key), label: p.Label, note: p.Help, inForce: cmp.Or(own, p.Default), upcoming: r.Player.Upcoming(p.Key),
		apply:    func(text string) error { return r.apply(r.Player.Scenario(), p, text) },
		withKnob: func(text, knob string) error { return r.applyWithKnob(p, text, knob) },
	}
	if base.IsMeasure(p.Key) {
		box.label = "Measure " + p.Label
	}
	remove := panel.NewButton(box.id+"-remove", "Remove", func() { r.remove(p) })
	if p.Default != "" {
		remove.Label, remove.Disabled = "Back to built-in", r.settings.boxes.text(&box) == p.Default && own+box.upcoming == ""
	}
	box.tools = []node{remove}
	return box
}

// names lists what a formula can read: the decision's own, the trend and the price, and then the rest in folds.
func (r *rulebook) names(p core.Param, box *formulaBox) node {
	return r.Side.Fold("names-"+p.Key, "Names it can use", func() []node {
		inputs, headings, groups := r.Player.Current.Sim.Inputs(p.Key), []string{""}, map[string][]core.Input{}
		for _, in := range inputs {
			heading := in.Group
			switch {
			case in.Name == "x" || in.Name == "y" || in.Name == "tick":
				heading = "Place and time"
			case in.Name == "trend" || in.Name == r.Player.Current.Description().Column || p.Default != "" && heading == inputs[0].Group:
				heading = ""
			}
			groups[heading] = append(groups[heading], in)
			if !slices.Contains(headings, heading) {
				headings = append(headings, heading)
			}
		}
		nodes := r.inputs(box, groups[""])
		for _, heading := range headings[1:] {
			list := func() []node { return r.inputs(box, groups[heading]) }
			nodes = append(nodes, r.Side.Fold("names-"+p.Key+"-"+base.Slug(heading), heading, list))
		}
		return nodes
	})
}

func (r *rulebook) inputs(box *formulaBox, inputs []core.Input) (nodes []node) {
	for _, in := range inputs {
		name := panel.NewButton(box.id+"-name-"+in.Name, in.Name, func() { r.settings.boxes.insert(box, in.Name) })
		name.Help = "Put " + in.Name + " in the formula"
		input := panel.Plain.Column(panel.NewRow(name, panel.Plain.Text(cmp.Or(in.Value, "not yet"))), panel.Muted.Text(in.Help))
		input.ID = "input-" + name.ID
		nodes = append(nodes, input)
	}
	return nodes
}

func (r *rulebook) additions() []node {
	policy := node{
		Kind: panel.Choice, ID: "add-policy", Label: "New policy", Options: []panel.Option{{Label: "Choose a setting"}},
		Note: "A formula sets it after each period.",
		Do: func(key string) {
			if key != "" {
				r.begin(base.PolicyFor(key), strings.TrimPrefix(key, base.KnobPrefix))
			}
		},
	}
	fixed := func(p core.Param) bool { return !p.Live || paramNode(p, "").Kind == panel.Choice }
	policy.Options = append(policy.Options, base.ParamOptions(slices.DeleteFunc(r.settings.params(), fixed))...)
	nameField := func(id, label, note string, add func(name string) error) node {
		return node{Kind: panel.Field, ID: id, Label: label, Note: note, Do: func(name string) {
			name = strings.TrimSpace(name)
			if name != "" {
				r.Refusals.Judge(id, name, add(name))
			}
		}}
	}
	return []node{
		policy,
		nameField("add-measure", "Name of a new measure", "A formula that gets a chart and a column.", r.beginMeasure),
		nameField("add-knob", "Name of a new knob", "A slider that formulas can read.", r.addKnob),
	}
}

func (r *rulebook) recipes() (nodes []node) {
	for _, preset := range base.PresetOptions() {
		if preset.Group == recipeGroup {
			open := panel.NewButton("recipe-"+preset.Value, preset.Label, func() {
				r.open(preset.Value)
				r.Side.Open["recipes"] = false
				formulas := r.formulas()
				if at := slices.IndexFunc(formulas, func(p core.Param) bool { return r.Player.Value(p.Key) != "" }); at >= 0 {
					r.cues[formulas[at].Key]++
				}
			})
			nodes = append(nodes, panel.Card.Column(panel.NewRow(open), panel.Muted.Text(preset.Detail)))
		}
	}
	return nodes
}
