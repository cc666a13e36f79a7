package app

import (
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

const (
	mattersPrefix = mattersName + "-" // starts the IDs of the form's controls
	mattersFold   = mattersPrefix + "form"
	// usualKeys bounds the first choice of keys, as each one more widens the intervals of all.
	usualKeys = 10
)

// mattersForm is what a sensitivity analysis is asked.
type mattersForm struct {
	of     core.Scenario
	ranges []lab.Range
	column string
	runs   int
}

func (f *mattersForm) equal(other mattersForm) bool {
	return f.of.Equal(other.of) && slices.Equal(f.ranges, other.ranges) && f.column == other.column && f.runs == other.runs
}

// follow makes the form that of the live scenario. Ranges lie around its values, so they do not outlast those.
func (m *mattersLab) follow() {
	s := m.player.scenario()
	if m.form.of.Market() != s.Market() || !m.player.runs(m.form.of) {
		m.refusals.forget(mattersPrefix)
		if m.job != nil && m.player.runs(m.job.Scenario()) {
			m.form = m.asked()
		} else {
			m.form = mattersForm{ranges: usualRanges(s), column: lab.LevelColumn, runs: lab.UsualRuns(s)}
		}
		if m.form.column == lab.LevelColumn { // which stored results may have without anyone's having chosen it
			m.form.column = lab.HeadlineColumn(s)
		}
	}
	m.form.of = s
}

// numbersInUse returns the knobs and keys that can matter, those that show first under Steer before the rest.
func numbersInUse(s core.Scenario) (first, rest []core.Param) {
	defaults, _ := core.NewScenario(s.Market())
	for _, p := range append(knobsOf(s), core.Params(s.Market())...) {
		switch value := s.Get(p.Key); {
		case p.Slider.Step == 0 || value == p.Word || idle(s, p.Key, "") != "":
		case isKnob(p.Key) && !s.Reads(p.Label):
		case !p.Scale && (isKnob(p.Key) || p.Group == "" || value != defaults.Get(p.Key)):
			first = append(first, p)
		default:
			rest = append(rest, p)
		}
	}
	return first, rest
}

// usualRanges leaves out the lesser keys that are 0, as that mostly switches a mechanism off, those that size the run,
// and what a policy sets.
// A range that would hold an invalid scenario keeps to one side of the value.
func usualRanges(s core.Scenario) (ranges []lab.Range) {
	first, rest := numbersInUse(s)
	rest = slices.DeleteFunc(rest, func(p core.Param) bool { return s.Number(p.Key) == 0 || p.Scale })
	var later []core.Param // so that each group has one key before any has two
	for i, p := range rest {
		if i > 0 && p.Group == rest[i-1].Group {
			later = append(later, p)
		} else {
			first = append(first, p)
		}
	}
	params := slices.DeleteFunc(append(first, later...), func(p core.Param) bool { return s.Steers(p.Key) })
	params = params[:min(len(params), usualKeys)]
	for _, p := range params {
		ranges = append(ranges, around(s, p))
	}
	if lab.CanSample(s, ranges) {
		return ranges
	}
	var valid []lab.Range
	for _, r := range ranges {
		low, high, _ := strings.Cut(r.Values, ":")
		for _, r.Values = range []string{r.Values, low + ":" + s.Get(r.Key), s.Get(r.Key) + ":" + high} {
			if lab.CanSample(s, append(valid, r)) {
				valid = append(valid, r)
				break
			}
		}
	}
	return valid
}

// around returns a fifth of a key's value to either side of it or, from 0, a tenth of its slider.
func around(s core.Scenario, p core.Param) lab.Range {
	value := s.Number(p.Key)
	reach := math.Abs(value) / 5
	if value == 0 {
		reach = (p.Slider.Max - p.Slider.Min) / 10
	}
	if p.Whole {
		reach = max(1, math.Round(reach))
	}
	low, high := max(p.Min, number.Round(value-reach, 10)), min(p.Max, number.Round(value+reach, 10))
	return lab.Range{Key: p.Key, Values: p.Spell(number.Exact(low)) + ":" + p.Spell(number.Exact(high))}
}

func (m *mattersLab) fields() []node {
	m.follow()
	form, s := &m.form, m.form.of
	nodes := []node{text(panel.Muted, "Each range starts a fifth either side of the key's value, or from 0 a tenth of its slider, "+
		"where that can run. Shares depend on the ranges. Other keys stay as they are.")}
	nodes = append(nodes, m.rangeCards(mattersPrefix, s, &form.ranges, around)...)
	outcome := node{Kind: panel.Choice, ID: mattersPrefix + "column", Label: "Outcome", Value: form.column}
	outcome.Do = func(name string) { form.column = name }
	for _, c := range append(experiment.Statistics(), s.Columns()...) {
		if c.Name == lab.LevelColumn || c.Name == lab.HeadlineColumn(s) {
			c.Label = columnLabel(s, c.Name)
		}
		outcome.Options = append(outcome.Options, panel.Option{Value: c.Name, Label: c.Label})
	}
	return append(nodes, outcome, m.countField(mattersPrefix+"runs", "Runs in all", &form.runs, lab.MaxRuns))
}
