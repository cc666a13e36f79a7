package picture

import (
	"cmp"
	"slices"

	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/shown"
)

// What the two futures of a fork are called.
const (
	OriginalName = "Without"
	ChangedName  = "With"
)

// Plots makes the charts of a run.
type Plots struct {
	Run *Run
	// Original, if set, is another future to draw with it.
	Original *Run
	// Band, if set, is log10 of the description's Column, and is drawn behind the main chart.
	Band *experiment.Band
	// Real, if set, is prices above 0 by tick, in any unit, for the main chart.
	Real *plot.Series

	// A film keeps these the same throughout.
	bin float64 // the least width of a histogram's
	log bool    // prices are on a logarithmic axis, whatever their range
	end int     // the least tick to which time runs
}

// Chart returns one of the charts in the run's description.
func (p *Plots) Chart(of shown.Chart) (chart plot.Chart) {
	switch of.Form {
	case shown.Lines, shown.Levels, shown.Setting:
		chart = p.overTime(of)
	case shown.Schedules:
		chart = p.Run.schedules(of.Cross)
	case shown.Bids:
		chart = p.Run.bids()
	case shown.Waits:
		chart = p.Run.waits(p.bin)
	}
	chart.Title = of.Title
	return chart
}

// overTime returns a chart whose axis runs as far as has been reached. The other future joins it once they have parted.
func (p *Plots) overTime(of shown.Chart) plot.Chart {
	r, course, d := p.Run, p.Run.course(), &p.Run.description
	reached, stride := r.History.Reached(), r.History.Stride()
	original, changed := p.Original.course(), ""
	if original != nil {
		reached, stride = max(reached, original.reached), max(stride, p.Original.History.Stride())
		parted, name := parting(course.scenario, original.scenario)
		changed = name
		if reached <= parted {
			original, changed = nil, ""
		}
	}
	unit, ticks := d.Clock()
	end := cmp.Or(p.end, max(1, reached, min(course.scenario.Ticks(), max(200, 5*ticks))))
	chart := course.overTime(float64(end))
	chart.X.Label, chart.X.Inline, chart.Y.Least = unit, true, 0.25
	if ticks > 1 {
		chart.X.Per = float64(ticks)
	}
	chart.Step, chart.Now, chart.Rewound = float64(stride), float64(r.Sim.Tick()), r.Sim.Tick() < reached
	course.fill(&chart, of, original)
	chart.Follows = of.ID != d.Charts[0].ID
	if !chart.Follows {
		p.price(&chart, changed)
	} else if slices.Contains(of.Columns, r.column(d.Column)) || slices.Contains(of.Columns, r.column(d.Index)) {
		p.chooseScale(&chart)
	}
	return chart
}
