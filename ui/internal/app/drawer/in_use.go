package drawer

import (
	"slices"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// mostAtHand controls leave room for the pictures.
const mostAtHand = 2

// atHand returns the settings that a lesson hands over. Outside one, they are the sliders that make the preset's point,
// or else the market's first.
func (s *Settings) atHand() (params []core.Param) {
	run := s.Player.Scenario()
	for _, key := range s.Learning.Controls() {
		if p, err := run.Param(key); err == nil {
			params = append(params, p)
		}
	}
	if s.Learning.Lesson != nil {
		return params
	}
	defaults, _ := core.NewScenario(run.Market())
	preset, err := core.Preset(run.Preset())
	if err != nil {
		preset = defaults
	}
	rank := func(p core.Param) int {
		shocked := slices.ContainsFunc(preset.Shocks(), func(shock core.Shock) bool { return shock.Key == p.Key })
		return slices.Index([]bool{base.IsKnob(p.Key), shocked, preset.Get(p.Key) != defaults.Get(p.Key), true}, true)
	}
	params = slices.DeleteFunc(s.params(), func(p core.Param) bool { return p.Slider.Step == 0 || !p.Live || p.Scale })
	slices.SortStableFunc(params, func(a, b core.Param) int { return rank(a) - rank(b) })
	return params[:min(len(params), mostAtHand)]
}

// ControlsAtHand describes those, and any that wait for a restart or have been refused, as those hold other commands up.
func (s *Settings) ControlsAtHand() (nodes []node) {
	params := s.atHand()
	for _, p := range s.params() {
		_, waits := s.Editor.Drafts.Get(p.Key)
		_, refused := s.Refusals[base.ParamID(p.Key)]
		listed := slices.ContainsFunc(params, func(o core.Param) bool { return o.Key == p.Key })
		if (waits || refused || s.Presenting && s.Touched[p.Key]) && !listed {
			params = append(params, p)
		}
	}
	for _, p := range params {
		control := s.Control(p)
		control[0].Help = ""
		nodes = append(nodes, panel.Plain.Column(control...).Growing())
	}
	return nodes
}
