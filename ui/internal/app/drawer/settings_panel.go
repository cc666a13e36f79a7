package drawer

import (
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// Panel describes a control for each key, those that a lesson hands over before all others.
func (s *Settings) Panel() []node {
	params, first := s.params(), s.Learning.Controls()
	nodes := s.rulesNote(first)
	// The rules that a preset changes are its point, so they show first too.
	defaults, _ := core.NewScenario(s.Player.Scenario().Market())
	preset, err := core.Preset(s.Player.Scenario().Preset())
	if err != nil {
		preset = defaults
	}
	var groups []string
	for i, p := range params {
		if !p.Scale && preset.Get(p.Key) != defaults.Get(p.Key) {
			params[i].Group = ""
		} else if p.Group != "" && !slices.Contains(groups, p.Group) {
			groups = append(groups, p.Group)
		}
		_, waits := s.Editor.Drafts.Get(p.Key)
		folded := !s.Side.Open["more"] || !s.Side.Open["group-"+base.Slug(p.Group)]
		if waits && folded { // Reset will use it, so it must not be out of sight
			params[i].Group = ""
		}
	}
	for _, key := range first {
		if i := slices.IndexFunc(params, func(p core.Param) bool { return p.Key == key }); i >= 0 {
			nodes = append(nodes, s.Control(params[i])...)
			params = slices.Delete(params, i, i+1)
		} else if p, err := s.Player.Scenario().Param(key); err == nil && p.Formula {
			nodes = append(nodes, s.Control(p)...)
		}
	}
	nodes = append(nodes, s.controls(params, "")...)
	nodes = append(nodes, s.Side.Fold("more", "More", func() []node {
		var folds []node
		for _, group := range groups {
			folds = append(folds, s.Side.Fold("group-"+base.Slug(group), group, func() []node { return s.controls(params, group) }))
		}
		return folds
	}))
	nodes = append(nodes, s.shocks.fold())
	return nodes
}

// rulesNote tells of the formulas, in force or to come, that have no control here, as a link may bring some.
func (s *Settings) rulesNote(handedOver []string) []node {
	var labels []string
	for _, p := range base.AllParams(s.Player.Scenario()) {
		if p.Formula && p.Live && s.Shown(p.Key)+s.Player.Upcoming(p.Key) != "" && !slices.Contains(handedOver, p.Key) {
			labels = append(labels, strings.ToLower(p.Label))
		}
	}
	if labels == nil {
		return nil
	}
	return []node{panel.Muted.Text("Changed under Rules: " + base.Clipped(strings.Join(labels, "; ")) + ".")}
}

func (s *Settings) controls(params []core.Param, group string) []node {
	var nodes, seed []node
	for _, p := range params {
		if p.Group == group && p.Key == "seed" {
			luck := panel.NewButton("next-seed", "Run the next seed", s.nextSeed)
			luck.Icon = icon.Shuffle
			seed = append(s.Control(p), panel.NewRow(luck))
		} else if p.Group == group {
			nodes = append(nodes, s.Control(p)...)
		}
	}
	return append(nodes, seed...)
}

// Control describes one key, and after it the offer of a restart if that key asked for one.
func (s *Settings) Control(p core.Param) []node {
	if p.Formula {
		return []node{s.Rules.control(p)}
	}
	n := paramNode(p, s.Shown(p.Key))
	n.ID, n.Do = base.ParamID(p.Key), func(value string) { s.steer(p, value) }
	n.Help = p.Help + " Changing it needs a restart."
	if p.Live || p.Key == "ticks" {
		n.Help = p.Help + " A change acts at once."
	}
	n.Help += " In files and links it is " + p.Key + "."
	moved := func(cause string) bool { return math.Abs(base.Parse(s.Shown(cause))) > 0 }
	causes := s.Player.Current.Description().Drifts[p.Key].Causes
	if now, drifted := s.drifted(p.Key); drifted || slices.ContainsFunc(causes, moved) {
		n.Note = "In the run it is now " + number.Short(now) + n.Unit + "."
	}
	if need := s.Player.Current.Description().Needs[p.Key]; !need.Met(s.Shown) {
		n.Note = need.Warning()
	}
	if base.Overruled(s.Player.Current.Description(), p.Key, s.Shown) {
		n.Note = base.OverruledNote
	}
	if s.Shown(base.PolicyFor(p.Key)) != "" {
		n.Note = "A policy sets this after each period, so a change lasts only until then."
		if n.Numeric && !p.Whole {
			n.Value = p.Spell(rounded(n.Value))
		}
	}
	waiting := s.Editor.Drafts
	if _, drafted := waiting.Get(p.Key); drafted {
		n.Note = "Needs a restart. This run has " + s.Player.Value(p.Key) + "."
	}
	n.Note = base.Sentences(n.Note, s.Player.Upcoming(p.Key))
	if len(waiting) == 0 || waiting[len(waiting)-1].Key != p.Key {
		return []node{n}
	}
	restart := panel.NewPrimary("restart", "Restart", s.Editor.Restart)
	return []node{n, panel.NewRow(restart, panel.NewButton("discard", "Discard", s.Editor.DiscardDrafts))}
}

// rounded fits a policy's result into a box. A word stays as it is.
func rounded(value string) string {
	if base.Parse(value) == 0 {
		return value
	}
	return number.Exact(number.Round(base.Parse(value), 4))
}

// paramNode returns the kind of control that suits a key.
func paramNode(p core.Param, value string) node {
	n := node{Kind: panel.Field, Label: p.Label, Value: p.Spell(value), Numeric: !p.Month}
	if strings.HasPrefix(p.Unit, "%") {
		n.Unit = "%"
	}
	switch {
	case slices.Equal(p.Choices, []string{"true", "false"}):
		n.Kind, n.On = panel.Toggle, value == "true"
	case p.Choices != nil:
		n.Kind = panel.Choice
		for _, choice := range p.Choices {
			n.Options = append(n.Options, panel.Option{Value: choice, Label: choice})
		}
	case p.Slider.Step > 0:
		n.Kind, n.Min, n.Max, n.Step = panel.Slider, p.Slider.Min, p.Slider.Max, p.Slider.Step
		if p.Word != "" {
			n.Note = "Type “" + p.Word + "” to leave it unset."
		}
	}
	return n
}
