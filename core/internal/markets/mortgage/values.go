package mortgage

import (
	"slices"

	"edem/core/internal/districts"
	"edem/core/internal/portable"
)

// values is what nearby sales say each home is worth, at y·width+x.
type values struct {
	of   []float64
	logs []float64 // ln(value/quality)
	sum  float64

	quality       []float64             `copy:"shared"`
	reach         []districts.Neighbour `copy:"shared"`
	width, height int
}

// newValues returns homes at their fair values.
func newValues(s *Settings) values {
	v := values{
		quality: districts.FairValues(districts.Layout{Map: s.Map, Seed: s.Seed, FairSpread: s.FairSpread}),
		reach:   districts.Reach(s.Map, s.CompRadius), width: s.Width, height: s.Height,
		logs: slices.Repeat([]float64{portable.Log(s.fairValue())}, s.homeCount()),
	}
	for _, quality := range v.quality {
		v.of = append(v.of, quality*s.fairValue())
	}
	v.addUp()
	return v
}

// index is the mean value.
func (v *values) index() float64 { return v.sum / float64(len(v.of)) }

// addUp sums the values afresh, so that rounding cannot build up.
func (v *values) addUp() {
	v.sum = 0
	for _, value := range v.of {
		v.sum += value
	}
}

// pull moves each home within reach of a sale toward its price, in logarithms and allowing for
// quality: by the weight at the sold home, and less with distance.
func (v *values) pull(sold int, price, weight float64) {
	target, x, y := portable.Log(price/v.quality[sold]), sold%v.width, sold/v.width
	change := 0.0
	for _, near := range v.reach {
		home := round(y+near.DY, v.height)*v.width + round(x+near.DX, v.width)
		log := v.logs[home] + float64(weight*near.Weight*(target-v.logs[home]))
		value := float64(v.quality[home] * portable.QuickExp(log))
		change += value - v.of[home]
		v.logs[home], v.of[home] = log, value
	}
	v.sum += change
	if -change > v.sum { // most of the sum is gone, and its last digits with it
		v.addUp()
	}
}

// round brings a coordinate that is less than a whole map off it back on.
func round(at, size int) int {
	if at < 0 {
		at += size
	}
	if at >= size {
		at -= size
	}
	return at
}
