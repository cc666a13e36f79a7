package drawer

import (
	"slices"

	"edem/core"
	"edem/ui/internal/app/base"
)

// Lead returns the key to show if only one can be: a lesson's first, or else the first with a slider.
// Knobs give way while the Rules tab has them beside their formulas.
func (s *Settings) Lead() core.Param {
	params, first := s.params(), s.Learning.Controls()
	at := slices.IndexFunc(params, func(p core.Param) bool { return len(first) > 0 && p.Key == first[0] })
	if at < 0 {
		at = slices.IndexFunc(params, func(p core.Param) bool {
			return p.Slider.Step > 0 && (!base.IsKnob(p.Key) || s.Side.Tab != base.RulesTab || s.Presenting)
		})
	}
	return params[max(0, at)]
}

// among returns some keys and those that the user has touched, in the order of their controls.
func (s *Settings) among(keys []string) []core.Param {
	var formulas []core.Param
	for _, key := range keys {
		if p, err := s.Player.Scenario().Param(key); err == nil && p.Formula {
			formulas = append(formulas, p)
		}
	}
	return slices.DeleteFunc(append(formulas, s.params()...), func(p core.Param) bool {
		return !slices.Contains(keys, p.Key) && !s.Touched[p.Key]
	})
}

// inUse returns the keys that the user has touched, now or before the run became a link; or else the lead.
func (s *Settings) inUse() []core.Param {
	var changed []string
	run := s.Player.Scenario()
	if preset, err := core.Preset(run.Preset()); err == nil {
		for _, p := range s.params() {
			if p.Key != "seed" && p.Key != "ticks" && run.Get(p.Key) != preset.Get(p.Key) {
				changed = append(changed, p.Key)
			}
		}
		usual := preset.Shocks()
		for _, shock := range run.Shocks() {
			if !base.IsFormula(shock.Key) && !slices.Contains(changed, shock.Key) && !slices.Contains(usual, shock) {
				changed = append(changed, shock.Key)
			}
		}
	}
	if params := s.among(changed); len(params) > 0 {
		return params
	}
	return []core.Param{s.Lead()}
}

// mostPresented controls leave the type large enough for a hall.
const mostPresented = 4

// PresentedParams are those that the lesson hands over or the user has changed, or else the first.
// A lesson has none until its step has run.
func (s *Settings) PresentedParams() []core.Param {
	if s.Learning.Lesson != nil {
		return s.among(s.Learning.Controls())
	}
	params := s.inUse()
	for i := len(params) - 1; i >= 0 && len(params) > mostPresented; i-- {
		if !s.Touched[params[i].Key] { // what only a link changed goes first
			params = slices.Delete(params, i, i+1)
		}
	}
	return params[:min(len(params), mostPresented)]
}

// ControlsInUse describes the controls of the presented keys.
func (s *Settings) ControlsInUse() (nodes []node) {
	for _, p := range s.PresentedParams() {
		control := s.Control(p)
		control[0].Help, control[0].Grow = "", true
		nodes = append(nodes, control...)
	}
	return nodes
}
