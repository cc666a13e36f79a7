// Package sweep is the study that runs every combination of some keys with some seeds.
package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/table"
)

// Kind is the sweep. Its command and its form are their own, as its keys are shared with edem run and with links.
var Kind = &study.Kind{
	Name: "sweep", Question: "Sweep", Splits: true,
	Open: open,
}

// Study is a sweep under way. Unless it is to be drawn or summarised, its memory does not grow with its runs.
type Study struct {
	Table
	// Summarise, if set, is given each cell as its last run comes in.
	Summarise func(*Cell) error

	drawn   string // the column of the figure, or ""
	drawnAt int    // in a row
	spreads []Spread
	open    map[int]*Cell // those that still lack runs

	idle          *idle
	caveats       caveats
	runs, stopped int
}

// open reads the keys vary, seeds, at and plot_column.
func open(p study.Plan) (study.Study, error) {
	seeds, err := experiment.ParseSeeds(p.Text("seeds"))
	if err != nil {
		return nil, err
	}
	sweep, err := experiment.ParseSweep(p.Scenario, seeds, p.List("vary")...)
	if err == nil {
		sweep, err = WithHorizons(sweep, p.Text("at"))
	}
	if err != nil {
		return nil, err
	}
	s := New(sweep)
	s.Table = NewTable(sweep, sweep.Axes(), p.List("columns"))
	if column := p.Text("plot_column"); column != "" {
		err = s.draw(column)
	}
	return s, err
}

// New returns the study of a sweep.
func New(s *experiment.Sweep) *Study {
	return &Study{Table: NewTable(s, s.Axes(), nil), open: map[int]*Cell{}, idle: newIdle(s)}
}

// WithHorizons gives a sweep the ticks of --at, which are written as the values of --vary are. "" gives none.
func WithHorizons(sweep *experiment.Sweep, text string) (*experiment.Sweep, error) {
	if text == "" {
		return sweep, nil
	}
	axis, err := experiment.ParseAxis(sweep.Base(), "ticks="+text)
	if err == nil {
		ticks := make([]int, min(axis.Len(), 1000)) // enough to be refused
		for i := range ticks {
			ticks[i] = int(table.Number(axis.Value(i)))
		}
		sweep, err = sweep.WithHorizons(ticks...)
	}
	if fault, is := errors.AsType[*core.InputError](err); is {
		return nil, study.Refuse("--at", "%s", fault.Cause)
	}
	return sweep, err
}

// Horizons returns a sweep's as they are written after --at, or "".
func Horizons(sweep *experiment.Sweep) string {
	var ticks []string
	for _, tick := range sweep.Horizons() {
		ticks = append(ticks, strconv.Itoa(tick))
	}
	return strings.Join(ticks, ",")
}

// FirstRun returns a sweep's base with its first seed, so that its record opens as the first run of its file.
func FirstRun(sweep *experiment.Sweep) core.Scenario {
	base, _ := sweep.Base().With(core.Set("seed", float64(sweep.Seeds().At(0)))) // any seed is valid
	return base
}

// Plan is that of a study.
func (s *Study) Plan() study.Plan {
	return study.Plan{Kind: "sweep", Scenario: FirstRun(s.Sweep)}.
		With("seeds", s.Sweep.Seeds().String()).With("estimator", "").With("vary", study.Texts(s.Sweep.Axes())).
		With("at", Horizons(s.Sweep)).With("shard", "").With("plot_column", s.drawn)
}

// Draw has the report's figure show a column; "" is the outcome. It refuses a sweep that has no picture.
func (s *Study) Draw(name string) error {
	column, _, err := s.Find(cmp.Or(name, "outcome"))
	if err == nil {
		err = CheckFigure(s.Sweep, column.Name)
	}
	if err != nil {
		return err
	}
	return s.draw(column.Name)
}

func (s *Study) draw(name string) error {
	column, at, err := s.Find(name)
	if err != nil {
		return study.Refuse("plot_column", "%v", err)
	} else if cellsOf(s.Sweep) > mostCells {
		return study.Refuse("", "a figure shows at most %s combinations", number.Count(mostCells))
	}
	if column.Name == "outcome" { // whose logarithm no bubble can overflow
		_, at, _ = s.Find("log10_outcome")
	}
	s.drawn, s.drawnAt = column.Name, at
	s.spreads = make([]Spread, cellsOf(s.Sweep))
	return nil
}

// Take is that of a study.
func (s *Study) Take(run int, numbers []float64) error {
	if len(numbers) != s.Width()*s.perRun() {
		return study.ErrDamaged
	}
	s.runs++
	if s.Stopped(numbers) {
		s.stopped++
	}
	s.idle.add(run, numbers)
	if s.drawn == "" && s.Summarise == nil {
		return nil
	}
	for horizon, row := range slices.Collect(slices.Chunk(numbers, s.Width())) {
		at := run/s.Sweep.Seeds().Len()*s.perRun() + horizon
		if s.open[at] == nil {
			s.open[at] = s.newCell(at, run)
		}
		s.add(s.open[at], run, row)
		if s.open[at].Runs < s.Sweep.Seeds().Len() {
			continue
		}
		if err := s.close(s.open[at]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Study) close(c *Cell) error {
	delete(s.open, c.Number)
	if s.drawn != "" {
		s.spreads[c.Number] = s.spreadOf(c)
		s.caveats.add(c, c.sample(s.drawnAt))
	}
	if s.Summarise == nil {
		return nil
	}
	for at := range c.samples {
		s.caveats.add(c, c.sample(at))
	}
	c.Lines, c.samples = c.summary(), nil
	return s.Summarise(c)
}

// Spreads returns what each cell of a sweep that is drawn has come to so far.
func (s *Study) Spreads() []Spread {
	for at, c := range s.open {
		s.spreads[at] = s.spreadOf(c)
	}
	return s.spreads
}

// Report is that of a study.
func (s *Study) Report() (r study.Report) {
	if s.drawn != "" {
		r.Figures = []plot.Figure{Figure(s.Sweep, s.drawn, s.Spreads())}
		r.Title = r.Figures[0].Title
	}
	if s.stopped > 0 && (s.drawn != "" || s.Summarise != nil) {
		r.Notes = append(r.Notes, CountStopped(s.stopped, s.runs)+
			"; their regime is stopped, and a combination that lost over one run in twenty has no other statistics")
	} else if s.stopped > 0 {
		r.Notes = append(r.Notes, CountStopped(s.stopped, s.runs)+"; their rows have the tick, the regime stopped and no results")
	}
	r.Notes = append(r.Notes, s.caveats.notes()...)
	if s.runs == s.Sweep.Len() && s.stopped < s.runs {
		r.Notes = append(r.Notes, s.idle.notes()...)
	}
	return r
}

// CountStopped begins a sentence.
func CountStopped(stopped, runs int) string {
	return fmt.Sprintf("a formula stopped %s of %s runs", number.Count(stopped), number.Count(runs))
}
