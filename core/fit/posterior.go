package fit

import (
	"cmp"
	"math"
	"slices"

	"edem/core"
	"edem/core/experiment"
	"edem/core/internal/portable"
	"edem/internal/number"
)

const (
	leastUsable = 12 // runs, for a first estimate
	// A key is identified if its 90% interval is under three quarters of what it was beforehand.
	identifiedShare = 0.75
	// An end of a range cuts an estimate off if the median is within a tenth of the range from it,
	// or the interval within a twentieth of its own width.
	medianNearEnd, intervalNearEnd = 0.1, 0.05
	// A band says little of a moment if it spans more than a factor of three, or 0.6 of a correlation.
	widestFactor, widestCorrelation = 3, 0.6
)

// Posterior is the settings that the data allow: those of the runs that came nearest to the target, weighted
// by nearness, and moved by a local regression to where they would have met it (Beaumont, Zhang and Balding, 2002).
type Posterior struct {
	Parameters []Parameter // one for each range; none is identified until the fit is finished
	Sample     []Draw

	fit       *Fit
	checks    [][momentCount]float64 // there are no checks until all are in
	stopped   int                    // exploring series that a formula stopped, which count for nothing
	low, high [momentCount]float64   // of all exploring runs
}

// Parameter is what the data say of a key. Its values are in standard form.
type Parameter struct {
	Key               string
	Median, Low, High string // the last two bound the 90% interval
	Identified        bool   // it has no Doubt, so the Median is an estimate
	Doubt             Doubt
}

// Doubt says why a key is not identified, in words that can follow that statement.
type Doubt string

// The doubts. Of several, a key has the first.
const (
	OutOfReach  Doubt = "the market does not reach the data"
	NotNarrowed Doubt = "the data hardly narrow its range" // by less than a quarter
	AtLowEnd    Doubt = "its range cuts it off from below"
	AtHighEnd   Doubt = "its range cuts it off from above"
)

// Draw is one member of a Posterior's sample, whose weights add up to 1.
type Draw struct {
	Point  []core.Setting
	Place  []float64 // for each key, from 0 at its range's low end to 1 at the high
	Weight float64

	run int
}

// neighbour is a simulated series, with its moments as distances from the target's.
type neighbour struct {
	run      int
	moments  [momentCount]float64
	offsets  []float64
	distance float64 // squared
}

// Posterior returns what the runs so far allow, or says why it cannot yet.
func (f *Fit) Posterior() (*Posterior, error) {
	p := &Posterior{fit: f}
	if f.told == f.exploring+f.checking {
		p.checks = f.checked
	}
	usable := p.neighbours()
	p.stopped = len(f.explored) - len(usable)
	if runs := len(usable) / f.windows; runs < leastUsable {
		return nil, refuse("a first estimate takes %d runs that come to an end, and there are %d", leastUsable, runs)
	}
	slices.SortStableFunc(usable, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	count := min(max(8, len(usable)/3), int(4*math.Sqrt(float64(len(usable)*f.windows)))) // more, if they share their settings
	edge := usable[count].distance
	for count < len(usable) && usable[count-1].distance == edge && usable[count].distance == edge { // no run is better than its like
		count++
	}
	near, total := usable[:count], 0.0
	for _, n := range near {
		weight := 1.0
		if edge > 0 {
			weight = max(1-n.distance/edge, 0.01) // Epanechnikov's
		}
		p.Sample, total = append(p.Sample, Draw{Place: f.place(n.run), Weight: weight, run: n.run}), total+weight
	}
	for i := range p.Sample {
		p.Sample[i].Weight /= total
	}
	noises := adjust(p.Sample, near)
	for i, d := range p.Sample {
		p.Sample[i].Point = f.pointAt(d.Place, 0)[:len(f.ranges)]
	}
	unreached := slices.ContainsFunc(p.Compare(), func(c Comparison) bool { return c.Unreached })
	for i, r := range f.ranges {
		tail := 0.05 - float64(0.45*noises[i]) // a new draw falls outside a sample's middle 90% a little more often than that
		low, median, high := p.quantile(i, tail), p.quantile(i, 0.5), p.quantile(i, 1-tail)
		doubt := cutOff(r, low, median, high)
		if unreached {
			doubt = OutOfReach
		} else if high-low >= identifiedShare*p.widthBefore(i, usable) {
			doubt = NotNarrowed
		}
		identified := doubt == "" && p.checks != nil
		p.Parameters = append(p.Parameters, Parameter{r.Param().Key, r.At(median), r.At(low), r.At(high), identified, doubt})
	}
	return p, nil
}

// cutOff tells whether an interval of places ends where its range does. At a key's own limit nothing lies beyond.
func cutOff(r experiment.Range, low, median, high float64) Doubt {
	margin := intervalNearEnd * (high - low)
	switch {
	case (median < medianNearEnd || low < margin) && r.At(0) != number.Exact(r.Param().Min):
		return AtLowEnd
	case (1-median < medianNearEnd || 1-high < margin) && r.At(1) != number.Exact(r.Param().Max):
		return AtHighEnd
	}
	return ""
}

// widthBefore is that of a key's 90% interval without the data. A formula that stops runs narrows it too.
func (p *Posterior) widthBefore(key int, usable []neighbour) float64 {
	if p.stopped == 0 {
		return 0.9
	}
	places := make([]float64, len(usable))
	for i, n := range usable {
		places[i] = p.fit.place(n.run)[key]
	}
	return experiment.Quantile(places, 0.95) - experiment.Quantile(places, 0.05)
}

// even puts a moment on a scale where its noise is about the same everywhere.
func even(moment int, value float64) float64 {
	switch moment {
	case swing:
		return portable.Log(value + 0.1)
	case fall:
		return portable.Log(0.01 - portable.Log(max(1-value/100, 1e-9)))
	}
	return value
}

// neighbours measures each moment in units of its spread over all runs.
func (p *Posterior) neighbours() (all []neighbour) {
	f := p.fit
	for i, moments := range f.explored {
		if !math.IsNaN(moments[swing]) {
			all = append(all, neighbour{run: i / f.windows, moments: moments})
		}
	}
	values := make([]float64, len(all))
	for m, wanted := range f.target.values {
		if len(all) == 0 || math.IsNaN(wanted) {
			continue
		}
		for i, n := range all {
			values[i] = n.moments[m]
		}
		p.low[m], p.high[m] = slices.Min(values), slices.Max(values)
		spread := even(m, experiment.Quantile(values, 0.9)) - even(m, experiment.Quantile(values, 0.1))
		spread = cmp.Or(spread, even(m, p.high[m])-even(m, p.low[m]))
		if spread < 1e-9 {
			continue
		}
		for i := range all {
			offset := (even(m, all[i].moments[m]) - even(m, wanted)) / spread
			all[i].offsets, all[i].distance = append(all[i].offsets, offset), all[i].distance+float64(offset*offset)
		}
	}
	return all
}

// quantile is of a key's places.
func (p *Posterior) quantile(key int, share float64) float64 {
	draws := slices.Clone(p.Sample)
	slices.SortStableFunc(draws, func(a, b Draw) int { return cmp.Compare(a.Place[key], b.Place[key]) })
	for _, d := range draws {
		share -= d.Weight
		if share <= 0 {
			return d.Place[key]
		}
	}
	return draws[len(draws)-1].Place[key]
}

// Best returns the fit's Base with each key at its median.
func (p *Posterior) Best() (core.Scenario, error) {
	var medians []core.Setting
	for _, parameter := range p.Parameters {
		medians = append(medians, core.Setting{Key: parameter.Key, Value: parameter.Median})
	}
	return p.fit.base.With(medians...)
}

// pointsToCheck returns the settings of the checking runs: draws in proportion to their weights, each with a new seed.
func (p *Posterior) pointsToCheck() (points [][]core.Setting) {
	f, passed := p.fit, 0.0
	for i, d := range p.Sample {
		passed += d.Weight
		for len(points) < f.checking && (i == len(p.Sample)-1 || (float64(len(points))+0.5)/float64(f.checking) < passed) {
			points = append(points, f.pointAt(d.Place, f.exploring+len(points)))
		}
	}
	return points
}

// Paths returns the natural logarithm of the price in each period, less the first, for some of the checks so far.
// A fit that the first release stored has none.
func (p *Posterior) Paths() [][]float64 { return p.fit.paths }

// Comparison sets one of the target's moments beside the fitted market's.
type Comparison struct {
	Moment
	Data, Low, High float64 // the last two bound the middle 90% of the checks
	Inside          bool
	Vague           bool // Inside, but that middle is too wide for it to mean much
	Unreached       bool // the Data are beyond every check or, without checks, beyond every run
	// Least and Most are over all runs. If the Data are beyond them, no setting tried reproduces it.
	Least, Most float64
}

// Compare returns an entry for each moment that the target has.
func (p *Posterior) Compare() (all []Comparison) {
	for m, data := range p.fit.target.values {
		var values []float64
		least, most := p.low[m], p.high[m]
		for _, check := range p.checks {
			if !math.IsNaN(check[m]) {
				values, least, most = append(values, check[m]), min(least, check[m]), max(most, check[m])
			}
		}
		c := Comparison{Moment: p.fit.target.Moments()[m], Data: data, Least: least, Most: most}
		c.Low, c.High = experiment.Quantile(values, 0.05), experiment.Quantile(values, 0.95)
		c.Inside = c.Low <= data && data <= c.High
		c.Vague = c.Inside && isWide(m, c.Low, c.High)
		if values != nil {
			least, most = slices.Min(values), slices.Max(values)
		}
		c.Unreached = data < least || data > most
		if !math.IsNaN(data) {
			all = append(all, c)
		}
	}
	return all
}

func isWide(moment int, low, high float64) bool {
	if moment == swing || moment == fall {
		return even(moment, high)-even(moment, low) > portable.Log(widestFactor)
	}
	return high-low > widestCorrelation
}
