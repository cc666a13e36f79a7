package experiment

import (
	"context"
	"math"
	"slices"
	"strconv"

	"edem/core"
	"edem/core/internal/portable"
	"edem/internal/number"
)

const (
	// leastGroups is the fewest groups of runs from which Indices are given.
	leastGroups = 10
	// roundingNoise is the least spread that is taken for real, as a share of a value, or of 1 for a smaller one.
	roundingNoise = 1e-11
	// The variance must in effect come from an eighth of the groups, and from three; a hundred are always enough.
	fewestMovers, ampleMovers = 3, 100
)

// NewSensitivity returns a sweep of at most so many runs, from which [Indices] tell how much each key
// matters. The runs come in groups of three more than there are keys: two random points, each with a
// random seed, and then the first again with each key in turn, and last the seed, taken from the second.
// The base's seed picks the sample, and more runs only add to it.
func NewSensitivity(base core.Scenario, runs int, ranges ...Range) (*Sweep, error) {
	group := len(ranges) + 3
	s, err := tryRanges(base, runs, ranges)
	if err != nil {
		return nil, err
	}
	if runs < leastGroups*group {
		return nil, refuse("runs", "%s runs are too few for these keys; it takes at least %d, and thousands for narrow intervals",
			number.Count(runs), leastGroups*group)
	}
	s.points, s.ranges, s.cells = nil, slices.Clone(ranges), runs/group*group
	return s, nil
}

// Ranges returns the sampled keys of a sweep from NewSensitivity, and nil for any other.
func (s *Sweep) Ranges() []Range { return slices.Clone(s.ranges) }

// sampled returns the point of a run, and then its seed.
func (s *Sweep) sampled(run int) []core.Setting {
	keys := len(s.ranges)
	group, member := run/(keys+3), run%(keys+3)
	place := make([]float64, keys+1)
	for i := range place {
		from := 0
		if member == 1 || member == i+2 {
			from = 1
		}
		place[i] = draw(s.seeds.At(0), group, from, i)
	}
	return append(pointAt(s.ranges, place), core.Setting{Key: "seed", Value: strconv.FormatInt(int64(place[keys]*(1<<32)), 10)})
}

// Share is how much of a column's variance is due to a key, from 0 to 1: Sobol's two indices.
type Share struct {
	Key   string   // "seed" for chance
	First Estimate // by the key alone
	Total Estimate // by the key, alone or together with others
}

// Indices works Shares out from the runs of a sweep from NewSensitivity, in constant memory. It uses the
// estimators of Saltelli and others (2010) for the first order and of Jansen (1999) for the total. The groups
// are independent, so the intervals follow from their covariances, by the delta method.
type Indices struct {
	keys             []string
	group            []float64 // its values so far
	origin           float64   // the first value; sums about it keep their precision
	moments          []moments // for each key
	squares, fourths float64   // sums of those powers of the difference between a group's two points
	complete         int
	leftOut          int
}

// NewIndices returns those of no runs yet.
func NewIndices(sweep *Sweep) *Indices {
	x := &Indices{moments: make([]moments, len(sweep.ranges)+1)}
	for _, r := range sweep.ranges {
		x.keys = append(x.keys, r.param.Key)
	}
	x.keys = append(x.keys, "seed")
	return x
}

// Add takes the next run's value. A group in which one is NaN is left out, and too many such give no Shares.
func (x *Indices) Add(value float64) {
	x.group = append(x.group, value)
	if len(x.group) < len(x.keys)+2 {
		return
	}
	values := x.group
	x.group = x.group[:0]
	if slices.ContainsFunc(values, math.IsNaN) {
		x.leftOut++
		return
	}
	x.complete++
	if x.complete == 1 {
		x.origin = values[0]
	}
	a, b := values[0]-x.origin, values[1]-x.origin
	square := float64((a - b) * (a - b))
	x.squares, x.fourths = x.squares+square, x.fourths+float64(square*square)
	for i := range x.moments {
		change := values[i+2] - values[0]
		x.moments[i].add(x.complete, terms{b * change, change, change * change, (a + b) / 2, (float64(a*a) + float64(b*b)) / 2})
	}
}

// Groups returns how many groups of runs count so far, and how many were left out.
func (x *Indices) Groups() (counted, leftOut int) { return x.complete, x.leftOut }

// Shares returns one for each key and then chance's, or says why there are none yet.
func (x *Indices) Shares() ([]Share, error) {
	if err := x.support(); err != nil {
		return nil, err
	}
	shares := make([]Share, len(x.keys))
	for i := range x.moments {
		m := &x.moments[i]
		mean := m.means[3]
		variance := m.means[4] - float64(mean*mean)
		first, total := (m.means[0]-float64(mean*m.means[1]))/variance, m.means[2]/2/variance
		firstMargin := m.margin(x.complete, terms{1, -mean, 0, float64(2*first*mean) - m.means[1], -first}) / variance
		totalMargin := m.margin(x.complete, terms{0, 0, 0.5, 2 * total * mean, -total}) / variance
		if math.IsNaN(firstMargin+totalMargin) || math.IsInf(firstMargin+totalMargin, 0) {
			return nil, refuse("", tooLarge)
		}
		factor := 1.0 // a mean of squares is skewed, so its interval is taken in logarithms
		if total > 0 {
			factor = portable.Exp(totalMargin / total)
		}
		shares[i] = Share{x.keys[i], asShare(first, first-firstMargin, first+firstMargin), asShare(total, total/factor, total*factor)}
	}
	return shares, nil
}

const tooLarge = "the column's values are too large to work with; choose its logarithm"

// support says why the runs so far can bear no Shares, or returns nil.
func (x *Indices) support() error {
	groups := float64(x.complete)
	movers := x.squares * (x.squares / x.fourths) // exact where each difference is 0 or one size
	switch {
	case !Typical(x.leftOut, x.complete+x.leftOut):
		return refuse("", "%d of %d groups of runs lack a value, so the rest are not typical of the ranges; "+
			"narrow those to where every run has one", x.leftOut, x.complete+x.leftOut)
	case x.complete < leastGroups:
		return refuse("", "only %d groups of runs have a value throughout, and it takes %d", x.complete, leastGroups)
	case math.Sqrt(x.squares/groups) <= roundingNoise*max(1, math.Abs(x.origin)):
		return refuse("", "the column is the same in nearly every run, so there is nothing to share out; choose another")
	case math.IsInf(x.fourths, 0):
		return refuse("", tooLarge)
	case movers < min(max(fewestMovers, groups/8), ampleMovers):
		return refuse("", "too few runs move the column: its variance comes from about %.0f of %d groups; "+
			"do more runs, narrow the ranges to where it moves, or choose its logarithm", movers, x.complete)
	}
	return nil
}

// asShare moves an estimate from outside 0 to 1 to that end, and its interval with it, which would otherwise shrink to nothing.
func asShare(value, low, high float64) Estimate {
	share := max(0, min(value, 1))
	return Estimate{share, max(0, low+(share-value)), min(high+(share-value), 1)}
}

// terms are what one group adds for one key. With a and b the values at the two points, and d the change
// in a when the key is b's, they are b·d, d, d², and the means of a and b and of their squares.
type terms [5]float64

// moments are the running means of terms, and the sums of their products about those, by Welford's method.
type moments struct {
	means    terms
	products [len(terms{})]terms
}

func (m *moments) add(count int, t terms) {
	before := m.means
	for i := range t {
		m.means[i] += (t[i] - before[i]) / float64(count)
	}
	for i := range t {
		for j := range t {
			m.products[i][j] += float64((t[i] - before[i]) * (t[j] - m.means[j]))
		}
	}
}

// margin returns half the 95% interval of a weighted sum of the means.
func (m *moments) margin(count int, weights terms) float64 {
	sum := 0.0
	for i, p := range weights {
		for j, q := range weights {
			sum += float64(p * q * m.products[i][j])
		}
	}
	return marginOf(count, max(0, sum))
}

// Sensitivity does the runs of a sweep from NewSensitivity, and returns the Indices of one of its Columns.
func (r Runner) Sensitivity(ctx context.Context, sweep *Sweep, column string) (*Indices, error) {
	if sweep.ranges == nil {
		return nil, refuse("", "this sweep is not from NewSensitivity")
	}
	at, err := sweep.columnIndex(column)
	if err != nil {
		return nil, err
	}
	indices := NewIndices(sweep)
	return indices, r.Sweep(ctx, sweep, func(result Result) error {
		indices.Add(result.Values[at])
		return nil
	})
}
