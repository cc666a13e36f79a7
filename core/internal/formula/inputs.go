package formula

import (
	"math"
	"slices"
)

// Scope names what a formula may read, in the order in which Inputs hold it. A number named "" is out of reach.
type Scope struct{ Numbers, Lists []string }

// Inputs are the values of a Scope. They hold all that changes, so copies of a run can share a Program.
type Inputs struct {
	Numbers []float64
	Lists   []List
	Chance  Chance `copy:"-"`

	mistake *Mistake // the first of this evaluation
}

// Chance is what random() draws from: Unit is uniform on [0, 1).
type Chance interface{ Unit() float64 }

// fail notes why there is no answer, and returns nothing so that the evaluation runs out.
func (in *Inputs) fail(at Place, cause string) float64 {
	if in.mistake == nil {
		in.mistake = &Mistake{Place: at, Cause: cause}
	}
	return math.NaN()
}

// List is summed and sorted at most once, however many statistics a formula asks for.
type List struct {
	values, sorted []float64
	scratch        []float64 `copy:"-"`
	sum            float64
	summed         bool
}

// Values are those of a List, and must be finite. Sorted has the same ones in order of size, or is nil.
type Values struct{ All, Sorted []float64 }

// Set gives the list its values. They are not copied, and never reordered.
func (l *List) Set(v Values) { *l = List{values: v.All, sorted: v.Sorted, scratch: l.scratch} }

// Summary returns how many values there are, and their mean.
func (l *List) Summary() (count int, mean float64) { return len(l.values), l.mean() }

func (l *List) mean() float64 {
	if !l.summed {
		for _, v := range l.values {
			l.sum += v
		}
		l.summed = true
	}
	return l.sum / float64(len(l.values))
}

// quantile takes a share from 0 to 1, and interpolates as the markets' own quantiles do.
func (l *List) quantile(share float64) float64 {
	if len(l.values) == 0 {
		return math.NaN()
	}
	if l.sorted == nil {
		l.scratch = append(l.scratch[:0], l.values...)
		l.sorted = l.scratch
		slices.Sort(l.sorted)
	}
	position := float64(share * float64(len(l.sorted)-1))
	i := int(position)
	below, above := l.sorted[i], l.sorted[min(i+1, len(l.sorted)-1)]
	return below + float64((position-float64(i))*(above-below))
}
