package picture

import (
	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/shown"
)

// What the two futures of a fork are called.
const (
	OriginalName = "Original"
	ChangedName  = "Changed"
)

// Plots makes the charts of a run.
type Plots struct {
	Run *Run
	// Original, if set, is another future to draw with it.
	Original *Run
	// Band, if set, is log10 of the number that the main chart shows, and is drawn behind it.
	Band *experiment.Band
	// Real, if set, is prices above 0 by tick, in any unit, for the main chart.
	Real *plot.Series
}

// Chart returns one of the charts in the run's description.
func (p *Plots) Chart(of shown.Chart) (chart plot.Chart) {
	main := of.ID == p.Run.description.Charts[0].ID
	banded, compared, until := main && p.Band != nil, main && p.Real != nil && len(p.Real.Points) > 0, 0
	if banded && len(p.Band.Ticks) > 0 {
		until = p.Band.Ticks[len(p.Band.Ticks)-1]
	}
	if compared {
		until = max(until, int(p.Real.Points[len(p.Real.Points)-1].X))
	}
	switch of.Form {
	case shown.Lines:
		chart = p.lines(of)
	case shown.Levels:
		chart = p.levels(of, until)
	case shown.Setting:
		chart = p.setting(of.Key)
	case shown.Schedules:
		chart = p.Run.schedules(of.Cross)
	case shown.Bids:
		chart = p.Run.bids()
	case shown.Waits:
		chart = p.Run.waits()
	}
	chart.Title = of.Title
	if banded {
		addBand(&chart, p.Band)
	}
	if compared {
		p.addReal(&chart, of.Form)
	}
	if main && (compared || p.Run.description.Start > 0) && len(chart.Series) > 0 { // real dates invite that reading
		chart.Series[0].Label += " (simulated, not a forecast)"
	}
	return chart
}
