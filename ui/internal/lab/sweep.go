package lab

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/table"
	"edem/ui/internal/task"
)

// What a view can show and a tab can hold.
const (
	maxCells = 10_000
	MaxRuns  = 100_000
)

// Range is a key with its values as the user wrote them: "FROM:TO:STEP" or "A,B,C", or to sample, "LOW:HIGH".
type Range struct{ Key, Values string }

// Texts returns each range as KEY=VALUES.
func Texts(ranges []Range) (texts []string) {
	for _, r := range ranges {
		texts = append(texts, r.Key+"="+r.Values)
	}
	return texts
}

// Cell is what one combination of values has come to so far. Low, Median and High are the 10th,
// 50th and 90th percentiles over seeds of log10 of the last number on screen. They leave
// out the runs that a formula stopped, and are NaN if it stopped all.
type Cell struct {
	Runs              int // while this is 0, the rest means nothing
	Stopped           int // of those runs
	Low, Median, High float64
	Regime            experiment.Regime // the commonest
}

// Sweep varies one or two keys. Cell (x, y) has value x of the first key and value y of the
// second; with one key, y is 0. Every cell gets its first seed before any gets its second, and a
// coarse grid comes before the cells in between.
type Sweep struct {
	Job
	width, height int
	results       []experiment.Result // by run
	headline      string              // the column that the cells are of
	headlineAt    int
	cells         []Cell
	stale         map[int]bool
}

// PrepareSweep returns a sweep of each combination with the seeds from 1 to seeds, which waits for Resume.
// An error is a *core.InputError.
func PrepareSweep(s core.Scenario, seeds int, ranges ...Range) (*Sweep, error) {
	return newSweep(plan{scenario: s, seeds: seeds, ranges: ranges})
}

func newSweep(p plan) (*Sweep, error) {
	seeds := p.seeds
	sweep, err := planSweep(p.scenario, seeds, p.ranges)
	if err != nil {
		return nil, err
	}
	cells := sweep.Len() / seeds
	w := &Sweep{width: sweep.Axes()[0].Len(), results: make([]experiment.Result, sweep.Len()), stale: map[int]bool{}}
	w.height, w.cells, w.headline = cells/w.width, make([]Cell, cells), HeadlineColumn(p.scenario)
	w.headlineAt = slices.IndexFunc(sweep.Columns(), func(c core.Column) bool { return c.Name == w.headline })
	w.Job = Job{plan: p, spec: task.Sweep(sweep), length: task.ResultLength(sweep), order: w.coarseFirst(seeds),
		numbers: make([][]float64, sweep.Len()), sweep: sweep, settle: w.refresh,
		accept: func(run int, numbers []float64) {
			w.results[run], w.stale[run/seeds] = task.Result(sweep, run, numbers), true
		}}
	return w, nil
}

// load gives no value to the columns that the market has gained since some results were stored.
// Those follow its older columns, and come before the scenario's measures and the statistics.
func (w *Sweep) load(results []result) error {
	s, after := w.plan.scenario, len(experiment.Statistics())
	for _, p := range s.Params() {
		if strings.HasPrefix(p.Key, "measures.") {
			after++
		}
	}
	for i, r := range results {
		if at, missing := len(r.numbers)-after, w.length-len(r.numbers); at > 0 && missing > 0 {
			results[i].numbers = slices.Insert(r.numbers, at, slices.Repeat([]float64{math.NaN()}, missing)...)
		}
	}
	return w.Job.load(results)
}

func planSweep(s core.Scenario, seeds int, ranges []Range) (*experiment.Sweep, error) {
	if len(ranges) < 1 || len(ranges) > 2 {
		return nil, &core.InputError{Cause: "a sweep in the app varies one or two keys"}
	}
	list, err := firstSeeds(seeds)
	if err != nil {
		return nil, err
	}
	axes, cells := make([]experiment.Axis, len(ranges)), 1
	for i, r := range ranges {
		axes[i], err = experiment.ParseAxis(s, r.Key+"="+r.Values)
		if err != nil {
			return nil, err
		}
		cells *= axes[i].Len()
	}
	if cells > maxCells || cells*seeds > MaxRuns {
		asked := number.Count(cells) + " combinations of " + number.Count(seeds) + " seeds each"
		most := number.Count(maxCells) + " combinations and " + number.Count(MaxRuns) + " runs"
		return nil, &core.InputError{Cause: "that is " + asked + "; the app does up to " + most + ", and edem sweep does more"}
	}
	return experiment.NewSweep(s, list, axes...)
}

func (w *Sweep) coarseFirst(seeds int) (order []int) {
	coarseness := func(cell int) int { return bits.TrailingZeros(uint(cell/w.height | cell%w.height)) }
	cells := inOrder(len(w.cells))
	slices.SortStableFunc(cells, func(a, b int) int { return cmp.Compare(coarseness(b), coarseness(a)) })
	for seed := range seeds {
		for _, cell := range cells {
			order = append(order, cell*seeds+seed)
		}
	}
	return order
}

func (w *Sweep) refresh() {
	seeds := w.sweep.Seeds().Len()
	for cell := range w.stale {
		var levels []float64
		regimes := map[experiment.Regime]int{}
		for run := cell * seeds; run < (cell+1)*seeds; run++ {
			if w.numbers[run] == nil {
				continue
			}
			r := &w.results[run]
			regimes[r.Regime]++
			if r.Regime != experiment.Stopped {
				levels = append(levels, w.outcome(run))
			}
		}
		quantile := func(q float64) float64 { return experiment.LevelQuantile(levels, q) }
		stopped := regimes[experiment.Stopped]
		w.cells[cell] = Cell{len(levels) + stopped, stopped, quantile(0.1), quantile(0.5), quantile(0.9), experiment.Commonest(regimes)}
	}
	clear(w.stale)
}

// outcome returns log10 of the number on screen at the end of a run.
func (w *Sweep) outcome(run int) float64 {
	return log10In(w.headline, w.results[run].Values[w.headlineAt])
}

// Plan returns the seeds for each cell and the ranges, as they were given.
func (w *Sweep) Plan() (seeds int, ranges []Range) { return w.plan.seeds, w.plan.ranges }

// Axes returns the one or two keys with their values.
func (w *Sweep) Axes() []experiment.Axis { return w.sweep.Axes() }

// Size returns the number of values of each key; with one key, height is 1.
func (w *Sweep) Size() (width, height int) { return w.width, w.height }

// Cell returns a cell's results so far.
func (w *Sweep) Cell(x, y int) Cell { return w.cells[x*w.height+y] }

// Typical returns a cell as a run to watch. Its seed is the one, of those done, whose outcome
// is in the middle, so that the run looks like the cell.
func (w *Sweep) Typical(x, y int) (core.Scenario, error) {
	seeds := w.sweep.Seeds().Len()
	first := (x*w.height + y) * seeds
	stopped := w.Cell(x, y).Regime == experiment.Stopped
	var runs []int
	for run := first; run < first+seeds; run++ {
		if w.numbers[run] != nil && (w.results[run].Regime == experiment.Stopped) == stopped {
			runs = append(runs, run)
		}
	}
	if runs == nil {
		return w.sweep.Scenario(first)
	}
	slices.SortStableFunc(runs, func(a, b int) int { return cmp.Compare(w.outcome(a), w.outcome(b)) })
	return w.sweep.Scenario(runs[len(runs)/2])
}

// CSV returns the runs so far. Once the job is done it is, byte for byte, what edem sweep writes.
func (w *Sweep) CSV() []byte {
	var varied []table.Column
	for _, axis := range w.sweep.Axes() {
		varied = append(varied, table.Column{Name: axis.Param().Key})
	}
	file := table.Header(table.SweepColumns(varied, w.sweep))
	for run, r := range w.results {
		if w.numbers[run] != nil {
			file = table.AppendResult(file, w.sweep.Settings(run), r.Tick, r.Values, string(r.Regime))
		}
	}
	return file
}
