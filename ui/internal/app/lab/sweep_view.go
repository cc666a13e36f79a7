package lab

import (
	"cmp"
	"strings"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// A sweep's figure, in which each cell can be chosen and watched.

func (w *sweepDesk) results() []node {
	job := w.shown()
	report := job.Report()
	figure := report.Figures[0]
	if w.drawn() == "regime" {
		figure = sweep.Figure(sweepOf(job).Sweep, "regime", sweepOf(job).Spreads())
	}
	picker := figure.Panels[0].(plot.Picker)
	picker.Select(w.selected)
	latch, drawing := w.figures(figure)
	w.listen(w.views[0])
	if !w.asTable {
		drawing[0].Label = "The sweep's results. Arrows choose a cell and Enter opens it as a live run."
	}
	nodes := []node{panel.NewRow(w.colouring(report.Title), latch[0], w.closeButton())}
	if job == w.linked {
		_, runs := job.Runs()
		words := "This link holds a sweep of " + number.Count(runs) + " runs."
		run := panel.NewPrimary("run-linked", "Run it", func() { w.start(job) })
		nodes = append(nodes, panel.NewMessage("linked-sweep", panel.Notice, words, run))
	}
	if of := job.Scenario(); !w.Player.Runs(of) {
		note := "This sweep is of “" + base.NameOf(of) + "”, with other settings than the live run has now."
		if w.isOfLive(job.Plan) {
			note = "This sweep " + w.leftOut(job.Plan)
		}
		nodes = append(nodes, panel.Muted.Text(note))
	} else if w.leftOut(job.Plan) != "" { // as a link may ask
		nodes = append(nodes, panel.Muted.Text("In every run of this sweep, a later change overrules what is varied."))
	}
	if cells := len(sweepOf(job).Spreads()); w.asTable && cells > plot.MostRows {
		nodes = append(nodes, panel.Muted.Text("An even sample of the "+number.Count(cells)+" cells. The CSV file has every run."))
	}
	nodes = append(nodes, drawing...)
	if job == w.linked {
		return nodes
	}
	if note := sweepOf(job).Stops(); note != "" {
		nodes = append(nodes, panel.Muted.Text(study.Sentence(note)))
	}
	chosen := node{Kind: panel.Text, ID: "sweep-cell", Label: w.account(), Grow: true}
	nodes = append(nodes, panel.NewRow(chosen, panel.NewButton("open-cell", "Open as a live run", w.openCell)))
	return append(nodes, w.jobRow(job)...)
}

// drawn returns the column on show.
func (w *sweepDesk) drawn() string {
	if w.colour == "regime" && experiment.HasRegimes(w.shown().Scenario()) {
		return "regime"
	}
	return w.shown().Plan.Text("plot_column")
}

// listen lets a tap or the keyboard choose a cell.
func (w *sweepDesk) listen(v *base.ChartView) {
	v.Picture.Point = func(p panel.Pointer) {
		v.Track(p)
		if cell := v.Shown.(plot.Picker).At(p.At); p.Gesture == panel.Tap && cell >= 0 {
			w.selected = cell
			w.Command(w.openCell)
		}
	}
	v.Picture.Key = func(name string) bool {
		move, moves := map[string][2]int{"ArrowLeft": {-1, 0}, "ArrowRight": {1, 0}, "ArrowDown": {0, -1}, "ArrowUp": {0, 1}}[name]
		if moves {
			w.Command(func() { w.selected = sweep.Beside(sweepOf(w.shown()).Sweep, w.drawn(), w.selected, move[0], move[1]) })
		} else if name == "Enter" {
			w.Command(w.openCell)
		}
		return moves || name == "Enter"
	}
}

// openCell plays the chosen cell's most typical run.
func (w *sweepDesk) openCell() {
	s, err := sweepOf(w.shown()).Typical(w.selected, w.shown().Numbers)
	w.views[0].Pointer = nil
	w.Editor.Open(s, -1, err)
}

// account gives the chosen cell in words.
func (w *sweepDesk) account() string {
	s := sweepOf(w.shown())
	seeds := s.Sweep.Seeds().Len()
	var keys []string
	for _, setting := range s.Point(w.selected * seeds)[:len(s.Sweep.Axes())] {
		keys = append(keys, setting.Key+" = "+setting.Value)
	}
	words, cell := strings.Join(keys, ", "), s.Spreads()[w.selected].Shown()
	write, times := number.Short, ""
	if w.shown().Plan.Text("plot_column") == "outcome" {
		write, times = number.Power, "×"
	}
	if cell.Runs > 0 && cell.Regime != experiment.Stopped {
		words += ": a median of " + write(cell.Median) + times + " (10–90%: " + write(cell.Low) + " to " + write(cell.High) + ")"
		if cell.Regime != experiment.NoRegime {
			words += ". " + sweep.RegimeNames[cell.Regime]
		}
		if cell.Runs < seeds {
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

func (w *sweepDesk) colouring(title string) node {
	if !experiment.HasRegimes(w.shown().Scenario()) {
		return panel.Heading.Text(title).Growing()
	}
	outcome := panel.Option{Value: "outcome", Label: title}
	regime := panel.Option{Value: "regime", Label: "Regime: the commonest kind of path"}
	return node{
		Kind: panel.Choice, ID: "sweep-colour", Label: "Colour by", Bare: true, Grow: true,
		Value: cmp.Or(w.colour, outcome.Value), Options: []panel.Option{outcome, regime},
		Do: func(value string) { w.colour = value },
	}
}
