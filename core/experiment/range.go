package experiment

import (
	"math"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/internal/portable"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Range is a key with the values that a sample or a search may give it, all equally likely.
type Range struct {
	param     core.Param
	low, high float64
	list      []string // in place of those
}

// ParseRange reads "KEY=LOW:HIGH", or "KEY=A,B,C" for a key's choices or formulas. Both ends are
// included, and a key that counts takes whole values.
func ParseRange(s core.Scenario, text string) (Range, error) {
	param, values, err := variedKey(s, text, "KEY=LOW:HIGH")
	if param.Key == "seed" {
		return Range{}, refuse("seed", "this key takes no range, as chance is always varied")
	} else if err != nil {
		return Range{}, err
	}
	r := Range{param: param}
	if param.Choices != nil || param.Formula {
		r.list, err = parseList(param, values)
		if err == nil && len(r.list) == 1 {
			err = refuse(param.Key, "one value is no range; list two or more")
		}
		return r, err
	}
	ends := strings.Split(values, ":")
	if len(ends) != 2 {
		return Range{}, refuse(param.Key, "%s is not a range to sample; write LOW:HIGH, with no step and no list", suggest.Quote(values))
	}
	for i, end := range []*float64{&r.low, &r.high} {
		value, err := param.Parse(ends[i])
		if err != nil {
			return Range{}, err
		}
		*end, err = strconv.ParseFloat(value, 64)
		if err != nil {
			return Range{}, refuse(param.Key, "a range is of numbers, and %s is not one", value)
		}
	}
	if r.low >= r.high {
		return Range{}, refuse(param.Key, "%s is not below %s; write LOW:HIGH", number.Exact(r.low), number.Exact(r.high))
	}
	return r, nil
}

// ParseRanges is ParseRange for each text.
func ParseRanges(s core.Scenario, texts ...string) (ranges []Range, err error) {
	ranges = make([]Range, len(texts))
	for i := 0; i < len(texts) && err == nil; i++ {
		ranges[i], err = ParseRange(s, texts[i])
	}
	return ranges, err
}

// Param returns the key's declaration.
func (r Range) Param() core.Param { return r.param }

// String returns text that ParseRange reads as the same range.
func (r Range) String() string {
	if r.list != nil {
		return r.param.Key + "=" + strings.Join(r.list, ",")
	}
	return r.param.Key + "=" + r.param.Spell(number.Exact(r.low)) + ":" + r.param.Spell(number.Exact(r.high))
}

// At returns, in standard form, the value that lies a share of the way from the low end to the high.
func (r Range) At(share float64) string {
	switch width := r.high - r.low; {
	case r.list != nil:
		return r.list[min(int(share*float64(len(r.list))), len(r.list)-1)]
	case r.param.Whole:
		return number.Exact(min(r.low+math.Floor(share*(width+1)), r.high))
	default: // to about a millionth of the width, so that people can read it
		digits := 7 + int(max(0, portable.Log10(max(-r.low, r.high)/width)))
		return number.Exact(max(r.low, min(number.Round(r.low+float64(share*width), min(digits, 17)), r.high)))
	}
}

// pointAt returns the settings at a place in the unit cube.
func pointAt(ranges []Range, place []float64) []core.Setting {
	point := make([]core.Setting, len(ranges), len(ranges)+1)
	for i, r := range ranges {
		point[i] = core.Setting{Key: r.param.Key, Value: r.At(place[i])}
	}
	return point
}

// maxRanges is far more than any budget of runs can tell apart.
const maxRanges = 100

// tryRanges refuses too many runs, and ranges that hold an invalid scenario. It tries corners, which is where limits
// are crossed, and points between, and returns the sweep of those, which has all the columns that the ranges can give.
func tryRanges(base core.Scenario, runs int, ranges []Range) (*Sweep, error) {
	if runs > maxRuns {
		return nil, tooManyRuns(float64(runs))
	}
	if len(ranges) == 0 || len(ranges) > maxRanges {
		return nil, refuse("", "give from 1 to %d keys a range, as KEY=LOW:HIGH", maxRanges)
	}
	tries := max(8, min(1024, probeBudget/2/costOf(base)))
	corners, all := tries, len(ranges) < 30 && 1<<len(ranges) <= tries
	if all {
		corners = 1 << len(ranges)
	}
	points, place := make([][]core.Setting, corners+tries/8), make([]float64, len(ranges))
	for p := range points {
		for i := range place {
			place[i] = draw(0, p, i)
			switch {
			case p < corners && all:
				place[i] = float64(p >> i & 1)
			case p < corners:
				place[i] = math.Round(place[i])
			}
		}
		points[p] = pointAt(ranges, place)
	}
	return NewPoints(base, Seeds{}, points...)
}

// draw returns a number in [0, 1) that depends only on its arguments, so that any run's place in a
// sample is known without the runs before it. It is SplitMix64's mixing, once for each.
func draw(keys ...int) float64 {
	var z uint64
	for _, key := range keys {
		z = portable.Mix(z + 0x9e3779b97f4a7c15*(uint64(key)+1))
	}
	return portable.Unit(z)
}
