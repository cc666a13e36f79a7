package app

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"edem/core"
	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/lesson"
)

// varies reports whether some line of a chart is far enough from level to be seen to move. Counts are drawn from zero.
func varies(chart plot.Chart) bool {
	if chart.Bids != nil {
		return chart.X.Max > chart.X.Min && chart.Bids.All.Label != ""
	}
	return slices.ContainsFunc(chart.Series, func(s plot.Series) bool {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range s.Points {
			if !math.IsNaN(p.Y) {
				low, high = min(low, p.Y), max(high, p.Y)
			}
		}
		return high-low > 1e-9 && (!chart.Y.Whole || high-low > high/5)
	})
}

// seesTellingCharts checks the charts of a finished run.
func (u *user) seesTellingCharts(where string) {
	u.Helper()
	var ids []string
	for i, chart := range u.watch.Charts.OnShow() {
		if slices.Contains(ids, chart.ID) {
			u.Errorf("%s shows %q twice", where, chart.Title)
		}
		ids = append(ids, chart.ID)
		if i > 0 && !varies(u.watch.Charts.Build(chart)) {
			u.Errorf("%s shows %q, which is constant", where, chart.Title)
		}
	}
}

func TestNoPresetOpensOnAConstantOrOnOneChartTwice(t *testing.T) {
	for _, preset := range core.Presets() {
		u := newUser(t, preset.Name, Options{})
		u.Resize(1920, 1080)
		u.set("tick", strconv.Itoa(u.Player.Scenario().Ticks()))
		u.seesTellingCharts(preset.Name)
	}
}

func TestNoLessonShowsAConstantOrOneChartTwice(t *testing.T) {
	for _, l := range lesson.All() {
		u := newUser(t, "", Options{Lesson: l.Name})
		u.Resize(1920, 1080)
		for at := range l.Steps {
			u.tutor.SetStep(at)
			u.set("tick", strconv.Itoa(l.Steps[at].Run.Ticks()))
			u.seesTellingCharts(l.Name + " " + strconv.Itoa(at+1))
		}
	}
}

func TestChoosingTheThirdChartAsTheSecondMovesTheThirdOn(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=100", Options{})
	u.Resize(1920, 1080)
	u.set("choose-chart-2", "waits")
	u.set("choose-chart-1", "waits")
	if u.node("choose-chart-1").Value != "waits" || u.node("choose-chart-2").Value == "waits" {
		t.Error(u.words())
	}
	for _, option := range u.node("choose-chart-2").Options {
		if option.Value == "waits" {
			t.Error("the second chart is offered as the third")
		}
	}
}

// band returns the spread of seeds behind the main chart, which is empty if there is none.
func (u *user) band() (band plot.Band) {
	for _, s := range u.chart(0).Series {
		if s.Band.Label != "" {
			band = s.Band
		}
	}
	return band
}

// money returns the amount on the main chart for which a study's outcome is 1.
func money(s core.Scenario) float64 {
	d := s.Description()
	if d.Per != "" {
		return d.Money * base.Parse(s.Get(d.Per))
	}
	return d.Money
}
