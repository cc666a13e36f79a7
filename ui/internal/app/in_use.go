package app

import (
	"slices"

	"edem/core"
)

// lead returns the key to show if only one can be: a lesson's first, or else the first with a slider.
// Knobs give way while the Rules tab has them beside their formulas.
func (s *settings) lead() core.Param {
	params, first := s.params(), s.learning.controls()
	at := slices.IndexFunc(params, func(p core.Param) bool { return len(first) > 0 && p.Key == first[0] })
	if at < 0 {
		at = slices.IndexFunc(params, func(p core.Param) bool {
			return p.Slider.Step > 0 && (!isKnob(p.Key) || s.side.tab != rulesTab || s.presenting)
		})
	}
	return params[max(0, at)]
}

// among returns some keys and those that the user has touched, in the order of their controls.
func (s *settings) among(keys []string) []core.Param {
	var formulas []core.Param
	for _, key := range keys {
		if p, err := s.player.scenario().Param(key); err == nil && p.Formula {
			formulas = append(formulas, p)
		}
	}
	return slices.DeleteFunc(append(formulas, s.params()...), func(p core.Param) bool {
		return !slices.Contains(keys, p.Key) && !s.touched[p.Key]
	})
}

// inUse returns the keys that the user has touched, now or before the run became a link; or else the lead.
func (s *settings) inUse() []core.Param {
	var changed []string
	run := s.player.scenario()
	if preset, err := core.Preset(run.Preset()); err == nil {
		for _, p := range s.params() {
			if p.Key != "seed" && p.Key != "ticks" && run.Get(p.Key) != preset.Get(p.Key) {
				changed = append(changed, p.Key)
			}
		}
		usual := preset.Shocks()
		for _, shock := range run.Shocks() {
			if !isFormula(shock.Key) && !slices.Contains(changed, shock.Key) && !slices.Contains(usual, shock) {
				changed = append(changed, shock.Key)
			}
		}
	}
	if params := s.among(changed); len(params) > 0 {
		return params
	}
	return []core.Param{s.lead()}
}

// mostPresented controls leave the type large enough for a hall.
const mostPresented = 4

// presentedParams are those that the lesson hands over or the user has changed, or else the first.
// A lesson has none until its step has run.
func (s *settings) presentedParams() []core.Param {
	if s.learning.lesson != nil {
		return s.among(s.learning.controls())
	}
	params := s.inUse()
	for i := len(params) - 1; i >= 0 && len(params) > mostPresented; i-- {
		if !s.touched[params[i].Key] { // what only a link changed goes first
			params = slices.Delete(params, i, i+1)
		}
	}
	return params[:min(len(params), mostPresented)]
}

// controlsInUse describes the controls of the presented keys.
func (s *settings) controlsInUse() (nodes []node) {
	for _, p := range s.presentedParams() {
		control := s.control(p)
		control[0].Help, control[0].Grow = "", true
		nodes = append(nodes, control...)
	}
	return nodes
}
