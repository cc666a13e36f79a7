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

// Kind is the sweep.
var Kind = &study.Kind{
	Name: "sweep", Open: open, Output: study.TheRuns, Splits: true,
	Inputs: []study.Input{
		{Key: "vary", Type: study.Axes, Help: "vary a key, as `KEY=FROM:TO:STEP` or KEY=A,B,C; may be repeated"},
		{Key: "at", Rival: "ticks", Help: "write a row at each of some `TICKS`, as 3000,12000,60000, with statistics up to it"},
		{Key: "seeds", Type: study.Seeds, Rival: "seed", Help: "the `SEEDS` to run, as 1-10 or 1,5,9 (default: the scenario's)"},
	},
	Question: "Sweep", Invitation: "Try many values of one or two settings, and see a map of the outcomes.",
	Usage:   "--vary KEY=VALUES...",
	Summary: "Run every combination of some keys and write a row for each run",
	Help: `Runs a scenario for every combination of the varied keys and every seed. Each row holds the
varied keys, the seed, the last tick's columns, the run's statistics and its regime.
The first --vary is outermost and the seed innermost.
A record (FILE.csv.toml, or a Parquet file) makes its file again, but for any flag that is given.

Until it is finished, the output is kept in FILE.partial, from which --resume goes on.`,
	Example: `  edem sweep run6 --vary balancer=-1:1:0.5 --vary sigma=5:30:5 --seeds 1-5 --ticks 1500 --plot grid.png
  edem sweep run1 --vary patience=50,100,200 --seeds 1-100 --summary
  edem sweep run6 --vary buyers=20,200 --at 3000,12000 --baseline buyers=20 --seeds 1-100 --summary
  edem sweep run6 --vary sigma=0:50:0.5 --seeds 1-1000 --shard 3/8 --resume --out part3.csv`,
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
	seeds, err := experiment.ParseSeeds(cmp.Or(p.Text("seeds"), p.Scenario.Get("seed")))
	if err != nil {
		return nil, err
	}
	at, err := ParseHorizons(p.Scenario, p.Text("at"))
	if err != nil {
		return nil, err
	}
	sweep, err := experiment.ParseSweep(p.Scenario, seeds, p.List("vary")...)
	if err == nil && at != nil {
		sweep, err = sweep.WithHorizons(at...)
		err = ofFlag(err)
	}
	if err != nil {
		return nil, err
	}
	s := New(sweep, p.List("columns")...)
	if column := p.Text("plot_column"); column != "" {
		err = s.draw(column)
	}
	return s, err
}

// New returns the study of a sweep, with any columns that its table was begun with.
func New(s *experiment.Sweep, stored ...string) *Study {
	return &Study{Table: NewTable(s, s.Axes(), stored), open: map[int]*Cell{}, idle: newIdle(s)}
}

// ParseHorizons reads the ticks of --at, which are written as the values of --vary are. "" gives none.
func ParseHorizons(s core.Scenario, text string) (ticks []int, err error) {
	if text == "" {
		return nil, nil
	}
	axis, err := experiment.ParseAxis(s, "ticks="+text)
	for i := range min(axis.Len(), 1000) { // enough to be refused
		ticks = append(ticks, int(table.Number(axis.Value(i))))
	}
	return ticks, ofFlag(err)
}

// ofFlag blames --at for any fault of the input.
func ofFlag(err error) error {
	if fault, is := errors.AsType[*core.InputError](err); is {
		return study.Refuse("--at", "%s", fault.Cause)
	}
	return err
}

// FirstRun returns a sweep's base with its first seed, so that its record opens as the first run of its file.
func FirstRun(sweep *experiment.Sweep) core.Scenario {
	base, _ := sweep.Base().With(core.Set("seed", float64(sweep.Seeds().At(0)))) // any seed is valid
	return base
}

// Plan is that of a study.
func (s *Study) Plan() study.Plan {
	var at []string
	for _, tick := range s.Sweep.Horizons() {
		at = append(at, strconv.Itoa(tick))
	}
	return study.Plan{Kind: "sweep", Scenario: FirstRun(s.Sweep)}.
		With("seeds", s.Sweep.Seeds().String()).With("estimator", "").With("vary", study.Texts(s.Sweep.Axes())).
		With("at", strings.Join(at, ",")).With("shard", "").With("plot_column", s.drawn)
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
		r.Notes = append(r.Notes, s.Stops()+
			"; their regime is stopped, and a combination that lost over one run in twenty has no other statistics")
	} else if s.stopped > 0 {
		r.Notes = append(r.Notes, s.Stops()+"; their rows have the tick, the regime stopped and no results")
	}
	r.Notes = append(r.Notes, s.caveats.notes()...)
	if s.runs == s.Sweep.Len() && s.stopped < s.runs {
		r.Notes = append(r.Notes, s.idle.notes()...)
	}
	return r
}

// Stops counts the runs so far that a formula stopped. It returns "" if there are none.
func (s *Study) Stops() string {
	if s.stopped == 0 {
		return ""
	}
	return CountStopped(s.stopped, s.runs)
}

// CountStopped begins a sentence.
func CountStopped(stopped, runs int) string {
	return fmt.Sprintf("a formula stopped %s of %s runs", number.Count(stopped), number.Count(runs))
}
