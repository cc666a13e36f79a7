package sweep

import (
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/study"
)

// mostIdleValues bounds the memory spent on an axis.
const mostIdleValues = 100_000

// idle finds the axes of a sweep that changed nothing, as a key does whose rule is switched off.
type idle struct {
	sweep *experiment.Sweep
	axes  []experiment.Axis
	sums  [][]uint64 // for each value of each axis, of the hashes of its runs' numbers
	hash  maphash.Hash
}

func newIdle(sweep *experiment.Sweep) *idle {
	d := &idle{sweep: sweep, axes: sweep.Axes()}
	for _, axis := range d.axes {
		d.sums = append(d.sums, make([]uint64, min(axis.Len(), mostIdleValues)))
	}
	return d
}

func (d *idle) add(run int, numbers []float64) {
	d.hash.Reset()
	for _, v := range numbers {
		if !math.IsNaN(v) { // which has a hash of its own each time
			maphash.WriteComparable(&d.hash, v)
		}
	}
	cell := run / d.sweep.Seeds().Len()
	for i, axis := range slices.Backward(d.axes) {
		if at := cell % axis.Len(); at < len(d.sums[i]) {
			d.sums[i][at] += d.hash.Sum64()
		}
		cell /= axis.Len()
	}
}

// notes is for when every run is in. That no formula reads a knob is told before the first.
func (d *idle) notes() (notes []string) {
	base := d.sweep.Base()
	_, unread := study.Knobs(base, d.axes)
	for i, axis := range d.axes {
		key, sums := axis.Param().Key, d.sums[i]
		if len(sums) < max(2, axis.Len()) || slices.Min(sums) != slices.Max(sums) || slices.Contains(unread, key) {
			continue
		}
		cause := "it may act only in a longer run, or with other settings"
		if need := base.Description().Needs[key]; !need.Met(base.Get) {
			cause = "it acts only with " + strings.Join(need.Any, " or ")
		}
		notes = append(notes, "every value of "+key+" gave the same results; "+cause)
	}
	return notes
}
