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

	bin float64 // the least width of a histogram's, which a film keeps the same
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
	case shown.Lines, shown.Levels, shown.Setting:
		chart = p.overTime(of, until)
	case shown.Schedules:
		chart = p.Run.schedules(of.Cross)
	case shown.Bids:
		chart = p.Run.bids(p.bin)
	case shown.Waits:
		chart = p.Run.waits(p.bin)
	}
	chart.Title = of.Title
	if banded {
		addBand(&chart, p.Band)
	}
	if compared {
		chart.Series = append(chart.Series, scaledToMeet(&chart, *p.Real, p.Run.History.Points(p.Run.course().price(of))))
	}
	if main && (compared || p.Run.description.Start > 0) && len(chart.Series) > 0 { // real dates invite that reading
		chart.Series[0].Label += " (simulated, not a forecast)"
	}
	return chart
}

// overTime returns a chart whose axis runs a little beyond what has been reached.
func (p *Plots) overTime(of shown.Chart, until int) plot.Chart {
	r, course := p.Run, p.Run.course()
	reached, stride := r.History.Reached(), r.History.Stride()
	if o := p.Original; o != nil {
		reached, stride = max(reached, o.History.Reached()), max(stride, o.History.Stride())
	}
	chart := course.overTime(min(float64(max(course.scenario.Ticks(), 1)), max(200, 1.1*float64(reached))))
	chart.Step, chart.Now, chart.Rewound = float64(stride), float64(r.Sim.Tick()), r.Sim.Tick() < reached
	course.fill(&chart, of, p.Original.course(), until)
	return chart
}
