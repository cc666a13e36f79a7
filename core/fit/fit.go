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
)

// Fit is a sample of settings from some ranges, all equally likely beforehand, and what each has given. Most
// of its runs explore. The rest check the settings that the data then allow, on seeds of their own.
type Fit struct {
	base   core.Scenario
	target Target
	ranges []experiment.Range
	ticks  []int // at which the price is read
	each   int   // readings in a period

	exploring, checking int
	steps               []float64 // from one run's place to the next
	told                [][momentCount]float64
}

// New returns a fit of so many runs. Their first tick stands for the series' first value, and they last as long
// as it does. A market without a calendar needs ticksPerYear; for one that has a calendar give 0. The base's seed
// picks the sample.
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
	f := &Fit{target: target, ranges: slices.Clone(ranges), checking: min(runs/5, mostChecks), steps: evenSteps(len(ranges))}
	f.exploring = runs - f.checking
	// A published year is a mean, which is smoother than one reading a year. In a quarter that no longer matters.
	year = cmp.Or(year, ticksPerYear)
	f.each = max(1, min(year, 4)/target.perYear)
	length := float64(year) / float64(target.perYear*f.each)
	for reading := range len(target.known) * f.each {
		f.ticks = append(f.ticks, int(math.Round(length*float64(reading))))
	}
	base, err := base.With(core.Set("ticks", float64(f.ticks[len(f.ticks)-1])))
	if err != nil {
		return nil, err
	}
	f.base = base
	_, err = experiment.NewSensitivity(base, mostRuns, ranges...)
	if err != nil { // the ranges hold an invalid scenario
		return nil, err
	}
	return f, nil
}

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

// Runs returns how many runs have been told, how many explore, and how many then check.
func (f *Fit) Runs() (told, exploring, checking int) { return len(f.told), f.exploring, f.checking }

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

// Point returns the settings of an exploring run, with its seed last.
func (f *Fit) Point(run int) []core.Setting { return f.pointAt(f.place(run), run) }

func (f *Fit) pointAt(place []float64, run int) (point []core.Setting) {
	for i, r := range f.ranges {
		point = append(point, core.Setting{Key: r.Param().Key, Value: r.At(place[i])})
	}
	return append(point, core.Setting{Key: "seed", Value: strconv.FormatUint(f.chance(run)>>32, 10)})
}

// Simulated is what a run gave. If a formula stopped it, it has no Logs and its Moments are NaN.
type Simulated struct {
	Logs    []float64 // the natural logarithm of the price in each period, less the first
	Moments []float64
}

// Simulate does the run of a Point, or of one of a Posterior's Checks. It may be called from many goroutines.
func (f *Fit) Simulate(ctx context.Context, runner experiment.Runner, point []core.Setting) (Simulated, error) {
	s, err := f.base.With(point...)
	if err != nil {
		return Simulated{}, err
	}
	d := s.Description()
	column := slices.IndexFunc(s.Columns(), func(c core.Column) bool { return c.Name == cmp.Or(d.Index, d.Column) })
	var logs, row []float64
	var price, level float64 // at the reading before
	err = runner.Trace(ctx, s, func(sim *core.Simulation) error {
		if sim.Tick() != f.ticks[len(logs)] {
			return nil
		}
		row = sim.Row(row[:0])
		change := portable.Log(row[column] / price)
		if math.IsNaN(change) || math.IsInf(change, 0) { // beyond float64's range
			change = float64((sim.Level() - level) * math.Ln10)
		}
		price, level = row[column], sim.Level()
		if logs == nil {
			logs = append(make([]float64, 0, len(f.ticks)), 0)
		} else {
			logs = append(logs, logs[len(logs)-1]+change)
		}
		return nil
	})
	if _, stopped := errors.AsType[*core.StopError](err); stopped {
		return Simulated{Moments: noMoments()}, nil
	} else if err != nil {
		return Simulated{}, err
	}
	logs = periodMeans(logs, f.each)
	return Simulated{logs, f.target.Measure(logs)}, nil
}

// periodMeans returns the mean of each so many readings, less the first such mean.
func periodMeans(logs []float64, each int) []float64 {
	means := make([]float64, len(logs)/each)
	for i, log := range logs {
		means[i/each] += (log - logs[i%each]) / float64(each)
	}
	return means
}

// Tell takes the Moments of the next exploring run. Run does that itself; to carry an interrupted fit on,
// tell a new one what was emitted. It reports false if they are not moments, or none are wanted.
func (f *Fit) Tell(moments []float64) bool {
	wanted := len(f.told) < f.exploring && len(moments) == momentCount
	if wanted {
		f.told = append(f.told, [momentCount]float64(moments))
	}
	return wanted
}

// Run does the exploring runs that are still needed, and then the checks. If emit is not nil it is given the
// Moments of each exploring run in order, on the caller's goroutine.
func (f *Fit) Run(ctx context.Context, runner experiment.Runner, emit func(moments []float64) error) (*Posterior, []Simulated, error) {
	jobs, first := cmp.Or(runner.Jobs, runtime.GOMAXPROCS(0)), len(f.told)
	each := func(count int, point func(int) []core.Setting, take func(Simulated) error) error {
		return ordered.Map(ctx, count, jobs, 64*jobs,
			func(ctx context.Context, i int) (Simulated, error) { return f.Simulate(ctx, runner, point(i)) },
			func(_ int, s Simulated) error { return take(s) })
	}
	err := each(f.exploring-first, func(i int) []core.Setting { return f.Point(first + i) }, func(s Simulated) error {
		f.Tell(s.Moments)
		if emit != nil {
			return emit(s.Moments)
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	posterior, err := f.Posterior()
	if err != nil {
		return nil, nil, err
	}
	points, checks := posterior.Checks(), []Simulated(nil)
	err = each(len(points), func(i int) []core.Setting { return points[i] }, func(s Simulated) error {
		checks = append(checks, s)
		return nil
	})
	posterior.Parameters = posterior.checked(posterior.Compare(checks))
	return posterior, checks, err
}
