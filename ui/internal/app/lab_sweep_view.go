package app

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

var regimeNames = map[experiment.Regime]string{
	experiment.Stable: "Stable", experiment.Cycle: "Cycles", experiment.Overshoot: "Overshoot",
	experiment.Undershoot: "Undershoot", experiment.Transition: "In transition", experiment.Runaway: "Runaway",
	experiment.Wandering: "Wandering", experiment.Collapse: "Collapse",
	experiment.Stopped: "Stopped",
}

// outcomeName labels a run's last level. In a series of trials that is already a mean of them all.
func outcomeName(d core.Description) string {
	name := d.Price + " to " + d.Benchmark
	if d.Mapped() {
		name = "final " + name
	}
	return capital(name)
}

// sweepView is a sweep's results as a picture: a heat map, or for one key and its outcome a curve.
type sweepView struct {
	*services
	job      *lab.Sweep
	open     func()
	version  int // of the job, as last pictured
	stopped  int // runs, by a formula
	selected int

	picture  panel.Picture
	pointer  *paint.Point
	times    string // follows an outcome that is a ratio
	heat     plot.HeatMap
	curve    plot.Chart
	worded   bool // the curve's axis lists its values, as not all are numbers
	labelled bool // the market has regimes
	asTable  bool
}

// newSweepView is given the way to open the chosen cell.
func newSweepView(shared *services, job *lab.Sweep, open func()) *sweepView {
	s := &sweepView{services: shared, job: job, open: open, version: -1, worded: job.Axes()[0].HasWords()}
	s.labelled = experiment.HasRegimes(job.Scenario())
	s.heat = plot.HeatMap{Ratios: true, Y: plot.Axis{Names: []string{""}}}
	s.heat.Values = plot.Axis{Label: outcomeName(job.Scenario().Description()), Log: true}
	s.times = "×"
	if of := job.Scenario(); lab.HeadlineColumn(of) != lab.LevelColumn {
		s.heat.Values.Label, s.heat.Ratios, s.times = "Final "+strings.ToLower(of.Description().Headline), false, ""
	}
	s.heat.Values.Suffix = s.times
	for i, axis := range job.Axes() {
		names := make([]string, axis.Len())
		for j := range names {
			names[j] = axis.Value(j)
		}
		*[]*plot.Axis{&s.heat.X, &s.heat.Y}[i] = plot.Axis{Label: variedLabel(job.Scenario(), axis.Param()), Names: names}
	}
	s.picture = panel.Picture{Height: 300, Key: s.key}
	s.picture.Draw = func(c *paint.Canvas, bounds paint.Rect) {
		if s.curved() {
			s.curve.Draw(c, bounds, s.options.theme(), s.pointer)
		} else {
			s.heat.Draw(c, bounds, s.options.theme(), s.pointer)
		}
	}
	s.picture.Point = func(p panel.Pointer) {
		track(&s.picture, &s.pointer, p)
		if cell := s.cellAt(p.At); p.Gesture == panel.Tap && cell >= 0 {
			s.choose(cell)
			s.command(s.open)
		}
	}
	return s
}

func (s *sweepView) curved() bool { return len(s.job.Axes()) == 1 && !s.heat.ByClass }

// cell gives no outcome, and is called stopped, where too few runs lasted to stand for the rest.
func (s *sweepView) cell(x, y int) lab.Cell {
	cell := s.job.Cell(x, y)
	if !experiment.Typical(cell.Stopped, cell.Runs) {
		cell.Median, cell.Regime = math.NaN(), experiment.Stopped
	}
	return cell
}

// name is "–" in a market without regimes.
func (s *sweepView) name(regime experiment.Regime) string {
	if regime != experiment.Stopped && !s.labelled {
		return "–"
	}
	return regimeNames[regime]
}

// place returns where a value of the first key lies on the curve's axis.
func (s *sweepView) place(x int) float64 {
	if s.worded {
		return float64(x)
	}
	return parse(s.heat.X.Names[x])
}

func (s *sweepView) cellAt(p paint.Point) int {
	if !s.curved() {
		return s.heat.At(p)
	}
	return s.curve.At(p)
}

func (s *sweepView) choose(cell int) { s.selected, s.version = cell, -1 }

// chosen returns the chosen cell's column and row.
func (s *sweepView) chosen() (x, y int) {
	return s.selected / len(s.heat.Y.Names), s.selected % len(s.heat.Y.Names)
}

func (s *sweepView) refresh() {
	if s.version == s.job.Version() {
		return
	}
	s.version = s.job.Version()
	s.picture.Version++
	width, height := s.job.Size()
	s.heat.Cells = s.heat.Cells[:0]
	regimes, classes := experiment.Regimes(), slices.Index(experiment.Regimes(), experiment.Stopped) // which is listed only if it occurs
	s.stopped = 0
	for i := range width * height {
		cell := s.cell(i/height, i%height)
		class := max(0, slices.Index(regimes, cell.Regime))
		s.heat.Cells = append(s.heat.Cells, plot.Cell{Number: i, Known: cell.Runs > 0, Value: cell.Median, Class: class})
		classes, s.stopped = max(classes, class+1), s.stopped+cell.Stopped
	}
	s.heat.Classes = nil
	s.heat.Select(s.selected)
	for _, regime := range regimes[:classes] {
		s.heat.Classes = append(s.heat.Classes, s.name(regime))
	}
	if s.curved() {
		s.refreshCurve()
	}
}

func (s *sweepView) refreshCurve() {
	chart := plot.Chart{
		X: plot.Axis{Label: s.heat.X.Label, Min: math.Inf(1), Max: math.Inf(-1)}, Empty: "Waiting for the first run.",
		Y: plot.Axis{Label: s.heat.Values.Label, Log: true, Suffix: s.times},
	}
	if s.heat.Ratios { // a ratio is read against 1
		chart.Y.Min, chart.Y.Max = -0.005, 0.005
	}
	if s.stopped > 0 {
		chart.Empty = "Too few runs have reached their end."
	}
	if s.worded {
		chart.X.Names = s.heat.X.Names
	}
	var median []plot.XY
	band := plot.Band{Label: "10–90%"}
	for x := range s.heat.X.Names {
		at, cell := s.place(x), s.cell(x, 0)
		chart.X.Min, chart.X.Max = min(chart.X.Min, at), max(chart.X.Max, at)
		if cell.Runs == 0 || cell.Regime == experiment.Stopped {
			continue
		}
		median = append(median, plot.XY{X: at, Y: cell.Median})
		band.Low = append(band.Low, plot.XY{X: at, Y: cell.Low})
		band.High = append(band.High, plot.XY{X: at, Y: cell.High})
		if x == s.selected {
			chart.Chosen = &plot.XY{X: at, Y: cell.Median}
		}
	}
	for _, points := range [][]plot.XY{median, band.Low, band.High} { // a list may be in any order
		slices.SortFunc(points, func(a, b plot.XY) int { return cmp.Compare(a.X, b.X) })
	}
	chart.Series = []plot.Series{{Label: "Median of the seeds", Points: median, Mark: plot.Dots, Colour: plot.Orange, Band: band}}
	for _, p := range median {
		x := 0
		for s.place(x) != p.X {
			x++
		}
		chart.Series[0].Cells = append(chart.Series[0].Cells, x)
	}
	s.curve = chart
}

func (s *sweepView) key(name string) bool {
	if name == "Enter" {
		s.command(s.open)
		return true
	}
	move, moves := map[string][2]int{"ArrowLeft": {-1, 0}, "ArrowRight": {1, 0}, "ArrowDown": {0, -1}, "ArrowUp": {0, 1}}[name]
	if moves {
		x, y := s.chosen()
		width, height := s.job.Size()
		s.command(func() { s.choose(min(width-1, max(0, x+move[0]))*height + min(height-1, max(0, y+move[1]))) })
	}
	return moves
}

// account gives the chosen cell in words.
func (s *sweepView) account() string {
	x, y := s.chosen()
	words := s.job.Axes()[0].Param().Key + " = " + s.heat.X.Names[x]
	if len(s.job.Axes()) == 2 {
		words += ", " + s.job.Axes()[1].Param().Key + " = " + s.heat.Y.Names[y]
	}
	cell := s.cell(x, y)
	if cell.Runs > 0 && cell.Regime != experiment.Stopped {
		words += ": a median of " + number.Power(cell.Median) + s.times + " (10–90%: " +
			number.Power(cell.Low) + " to " + number.Power(cell.High) + ")"
		if s.labelled {
			words += ". " + regimeNames[cell.Regime]
		}
		if seeds, _ := s.job.Plan(); cell.Runs < seeds {
			words += ", by " + number.Count(cell.Runs) + " of its " + number.Count(seeds) + " seeds"
		}
	}
	if cell.Stopped > 0 && cell.Stopped == cell.Runs {
		words += ": Stopped by a formula"
	} else if cell.Stopped > 0 {
		words += ". A formula stopped " + number.Count(cell.Stopped) + " of its " + number.Count(cell.Runs) + " runs"
	}
	return words + ". Click any cell to watch it."
}

func (s *sweepView) colouring() node {
	if !s.labelled {
		return growing(text(panel.Heading, s.heat.Values.Label))
	}
	outcome := panel.Option{Value: "outcome", Label: "Outcome: " + s.heat.Values.Label}
	regime := panel.Option{Value: "regime", Label: "Regime: the commonest kind of path"}
	choice := node{
		Kind: panel.Choice, ID: "sweep-colour", Label: "Colour by", Bare: true, Grow: true,
		Value: outcome.Value, Options: []panel.Option{outcome, regime},
		Do: func(value string) { s.heat.ByClass, s.version = value == regime.Value, -1 },
	}
	if s.heat.ByClass {
		choice.Value = regime.Value
	}
	return choice
}
