package fit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strconv"

	"edem/core"
	"edem/core/experiment"
	"edem/core/internal/portable"
	"edem/internal/number"
	"edem/internal/ordered"
)

// Limits on a fit.
const (
	leastRuns  = 100
	mostRuns   = 1_000_000 // as the moments of each are kept
	mostKeys   = 12
	mostChecks = 200
	// More series from one run would leave too few different settings among those nearest to the data.
	mostWindows = 4
	// Checks keep their prices for a report to draw: so many paths, or fewer if they are very long.
	mostPaths, mostPathValues = 16, 24_000
)

// Fit is a sample of settings from some ranges, all equally likely beforehand, and what each has given. Most
// of its runs explore. The rest check the settings that the data then allow, on seeds of their own.
type Fit struct {
	base   core.Scenario
	target Target
	ranges []experiment.Range
	each   int     // readings of the price in a period
	gap    float64 // ticks from one reading to the next

	series              int       // to simulate
	windows             int       // series that each exploring run gives, one after another
	exploring, checking int       // runs
	steps               []float64 // from one run's place to the next

	told              int                    // runs
	explored, checked [][momentCount]float64 // by series
	checks            [][]core.Setting       // once the exploring is over
	paths             [][]float64
}

// New returns a fit that simulates so many series, each as long as the target. Below 1,000 it adds some to its checks.
// Each takes a run, but in a town that has settled a run gives several. The base's seed picks the sample.
// A market without a calendar needs ticksPerYear; for one that has a calendar give 0.
func New(base core.Scenario, target Target, ticksPerYear, runs int, ranges ...experiment.Range) (*Fit, error) {
	year := base.Description().Year
	switch {
	case target.perYear == 0:
		return nil, refuse("there is nothing to fit")
	case year > 0 && ticksPerYear != 0 && ticksPerYear != year:
		return nil, refuse("this market has a calendar, with %d ticks a year, and takes no other", year)
	case year == 0 && ticksPerYear < target.perYear:
		return nil, refuse("this market has no calendar, so it needs to be told how many ticks make a year: at least %d", target.perYear)
	case runs < leastRuns || runs > mostRuns:
		return nil, refuse("a fit takes from %d to %s runs, not %s", leastRuns, number.Count(mostRuns), number.Count(runs))
	case len(ranges) > mostKeys:
		return nil, refuse("a fit has at most %d keys, and five statistics can seldom tell more than three apart", mostKeys)
	}
	for _, r := range ranges {
		if p := r.Param(); p.Choices != nil || p.Formula || p.Key == "ticks" {
			return nil, refuse("%s cannot be fitted; the series sets the length, and a choice takes a fit for each of its values", p.Key)
		}
	}
	f := &Fit{target: target, ranges: slices.Clone(ranges), series: runs, steps: evenSteps(len(ranges))}
	// A published year is a mean, which is smoother than one reading a year. In a quarter that no longer matters.
	year = cmp.Or(year, ticksPerYear)
	f.each = max(1, min(year, 4)/target.perYear)
	f.gap = float64(year) / float64(target.perYear*f.each)
	base, err := base.With(core.Set("ticks", f.tickOf(len(target.known)*f.each-1)))
	if err != nil {
		return nil, err
	}
	f.base = base
	f.divide(1)
	if f.settled() {
		f.divide(min(runs/leastRuns, mostWindows))
	}
	if f.windows == 1 { // with fewer, data that the market can make would too often pass for out of reach
		f.checking = min(2*f.checking, mostChecks)
	}
	_, err = experiment.NewSensitivity(base, mostRuns, ranges...)
	if err != nil { // the ranges hold an invalid scenario
		return nil, err
	}
	return f, nil
}

// settled reports whether a later stretch of a run is as good as the first, so that they can share a warm-up. That takes
// the market's whole warm-up, and nothing that goes by the date, as a shock does and a formula may.
func (f *Fit) settled() bool {
	warmUp, err := f.base.Param("warm_up")
	whole, _ := strconv.ParseFloat(warmUp.Default, 64)
	return err == nil && f.base.Number(warmUp.Key) >= whole && !f.fits(warmUp.Key) && len(f.base.Shocks()) == 0 &&
		!slices.ContainsFunc(f.base.Params(), func(p core.Param) bool { return p.Formula })
}

func (f *Fit) fits(key string) bool {
	return slices.ContainsFunc(f.ranges, func(r experiment.Range) bool { return r.Param().Key == key })
}

func (f *Fit) divide(windows int) {
	f.windows, f.checking = windows, min(f.series/5, mostChecks)/windows
	f.exploring = (f.series+windows-1)/windows - f.checking
}

// AsStored makes a new Fit take one series from each run, as did every fit that the first release stored.
func (f *Fit) AsStored() { f.divide(1) }

// windowsOf returns how many series a run gives. Where they are cheap the checks are as many as can be,
// since data beyond a few checks would too often pass for out of reach.
func (f *Fit) windowsOf(run int) int {
	if run >= f.exploring && f.windows > 1 {
		return mostChecks / f.checking
	}
	return f.windows
}

func (f *Fit) tickOf(reading int) float64 { return math.Round(f.gap * float64(reading)) }

// evenSteps are those of Roberts's sequence, whose every beginning fills a cube evenly: the powers of
// 1/φ, where φ to one more than the dimensions is φ + 1.
func evenSteps(dimensions int) (steps []float64) {
	phi := 2.0
	for range 40 {
		phi = portable.Exp(portable.Log(1+phi) / float64(dimensions+1))
	}
	for step := 1 / phi; len(steps) < dimensions; step /= phi {
		steps = append(steps, step)
	}
	return steps
}

// Base returns the scenario that the ranges change, at the length of the series.
func (f *Fit) Base() core.Scenario { return f.base }

// Runs returns how many runs have been told, and how many there are. Those below ready can be done now, and the rest
// wait for their results. The total may fall. The fit is finished when all are told.
func (f *Fit) Runs() (told, ready, total int) {
	ready = f.exploring + len(f.checks)
	if f.told < f.exploring {
		return f.told, ready, f.exploring + f.checking
	}
	return f.told, ready, ready
}

func (f *Fit) chance(n int) uint64 {
	return portable.Mix(portable.Mix(uint64(f.base.Number("seed"))+1) + uint64(n))
}

// place returns where in the unit cube an exploring run is.
func (f *Fit) place(run int) []float64 {
	place := make([]float64, len(f.steps))
	for i, step := range f.steps {
		_, place[i] = math.Modf(portable.Unit(f.chance(-1-i)) + float64(float64(run)*step))
	}
	return place
}

// Point returns the settings of a run that is ready, with its seed last.
func (f *Fit) Point(run int) []core.Setting {
	if run >= f.exploring {
		return f.checks[run-f.exploring]
	}
	return f.pointAt(f.place(run), run)
}

func (f *Fit) pointAt(place []float64, run int) (point []core.Setting) {
	for i, r := range f.ranges {
		point = append(point, core.Setting{Key: r.Param().Key, Value: r.At(place[i])})
	}
	return append(point, core.Setting{Key: "seed", Value: strconv.FormatUint(f.chance(run)>>32, 10)})
}

// Simulate does a run at its Point, and returns what Tell takes: the moments of each of its series and, for some checks,
// a path. It needs no earlier results, and may be called from many goroutines.
func (f *Fit) Simulate(ctx context.Context, runner experiment.Runner, run int, point []core.Setting) ([]float64, error) {
	series, err := f.prices(ctx, runner, point, f.windowsOf(run))
	if _, stopped := errors.AsType[*core.StopError](err); stopped {
		return slices.Repeat(noMoments(), f.windowsOf(run)), nil
	} else if err != nil {
		return nil, err
	}
	var numbers []float64
	for _, logs := range series {
		numbers = append(numbers, f.target.Measure(logs)...)
	}
	paths := min(mostPaths, mostPathValues/len(series[0]))
	if run >= f.exploring && (run-f.exploring)*paths%f.checking < paths { // evenly through the checks
		numbers = append(numbers, series[0]...)
	}
	return numbers, nil
}

// prices returns so many series of one run. Each has the natural logarithm of the price in each period, less its first.
func (f *Fit) prices(ctx context.Context, runner experiment.Runner, point []core.Setting, windows int) (series [][]float64, err error) {
	readings := len(f.target.known) * f.each
	s, err := f.base.With(append(slices.Clip(point), core.Set("ticks", f.tickOf(windows*readings-1)))...)
	if err != nil {
		return nil, err
	}
	d := s.Description()
	column := slices.IndexFunc(s.Columns(), func(c core.Column) bool { return c.Name == cmp.Or(d.Index, d.Column) })
	var logs, row []float64
	var price, level float64 // at the reading before
	err = runner.Trace(ctx, s, func(sim *core.Simulation) error {
		if float64(sim.Tick()) != f.tickOf(len(logs)) {
			return nil
		}
		row = sim.Row(row[:0])
		change := portable.Log(row[column] / price)
		if math.IsNaN(change) || math.IsInf(change, 0) { // beyond float64's range
			change = float64((sim.Level() - level) * math.Ln10)
		}
		price, level = row[column], sim.Level()
		if logs == nil {
			logs = []float64{0}
		} else {
			logs = append(logs, logs[len(logs)-1]+change)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for window := range slices.Chunk(logs, readings) {
		series = append(series, periodMeans(window, f.each))
	}
	return series, nil
}

// periodMeans returns the mean of each so many readings, less the first such mean.
func periodMeans(logs []float64, each int) []float64 {
	means := make([]float64, len(logs)/each)
	for i, log := range logs {
		means[i/each] += (log - logs[i%each]) / float64(each)
	}
	return means
}

// Tell takes what the next run gave. Run does that itself; to carry an interrupted fit on, tell a new one
// what was emitted. It reports false if the numbers are no such result, or the fit is finished.
func (f *Fit) Tell(numbers []float64) bool {
	told, ready, _ := f.Runs()
	moments := f.windowsOf(told) * momentCount
	hasPath := told >= f.exploring && len(numbers) == moments+len(f.target.known)
	if told == ready || len(numbers) != moments && !hasPath {
		return false
	}
	for one := range slices.Chunk(numbers[:moments], momentCount) {
		if told < f.exploring {
			f.explored = append(f.explored, [momentCount]float64(one))
		} else {
			f.checked = append(f.checked, [momentCount]float64(one))
		}
	}
	f.told++
	if hasPath {
		f.paths = append(f.paths, slices.Clone(numbers[moments:]))
	}
	if f.told == f.exploring {
		if p, err := f.Posterior(); err == nil { // or there is nothing to check
			f.checks = p.pointsToCheck()
		}
	}
	return true
}

// Run does the runs that are still needed, and returns the Posterior and its Compare. If emit is not nil it is given
// each run's numbers in order, on the caller's goroutine.
func (f *Fit) Run(ctx context.Context, runner experiment.Runner, emit func(numbers []float64) error) (*Posterior, []Comparison, error) {
	jobs := cmp.Or(runner.Jobs, runtime.GOMAXPROCS(0))
	for told, ready, _ := f.Runs(); told < ready; told, ready, _ = f.Runs() {
		simulate := func(ctx context.Context, i int) ([]float64, error) {
			return f.Simulate(ctx, runner, told+i, f.Point(told+i))
		}
		err := ordered.Map(ctx, ready-told, jobs, 64*jobs, simulate, func(_ int, numbers []float64) error {
			f.Tell(numbers)
			if emit != nil {
				return emit(numbers)
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
	}
	posterior, err := f.Posterior()
	if err != nil {
		return nil, nil, err
	}
	return posterior, posterior.Compare(), nil
}
