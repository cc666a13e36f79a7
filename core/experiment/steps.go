package experiment

import (
	"math"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/suggest"
)

// maxUnits is the most digits that float64 keeps apart, so that no two values of a range are equal.
const maxUnits = 1e15

// steps is a range counted in whole units of 10^exponent, which is what keeps it exact.
type steps struct {
	first, step     int64
	exponent, count int
}

// ofAnySize returns a key as its step is read.
func ofAnySize(p core.Param) core.Param {
	p.Min, p.Max = -math.MaxFloat64, math.MaxFloat64
	return p
}

func parseSteps(param core.Param, text string) (steps, error) {
	if param.Choices != nil {
		return steps{}, refuse(param.Key, "this key takes no range; list its values, as in %s=%s",
			param.Key, strings.Join(param.Choices, ","))
	}
	parts := strings.SplitN(text, ":", 4)
	if len(parts) != 3 {
		return steps{}, refuse(param.Key, "%s is not a range; write FROM:TO:STEP", suggest.Quote(text))
	}
	var numbers [3]float64
	for i, p := range []core.Param{param, param, ofAnySize(param)} {
		value, err := p.Parse(parts[i])
		if err == nil && value == p.Word {
			return steps{}, refuse(p.Key, "a range is of numbers; %[1]s can only be in a list, as in %[2]s=%[1]s,0,1", value, p.Key)
		}
		if err != nil && i == 2 {
			kind := "number"
			if p.Whole {
				kind = "whole number"
			}
			return steps{}, refuse(p.Key, "the step %s is not a %s in this key's unit, or is ambiguous", suggest.Quote(parts[i]), kind)
		} else if err != nil {
			return steps{}, err
		}
		numbers[i], _ = strconv.ParseFloat(value, 64) // it is in standard form
	}
	from, to, step := numbers[0], numbers[1], numbers[2]
	switch gaps := (to - from) / step; {
	case step == 0:
		return steps{}, refuse(param.Key, "the step must not be 0")
	case gaps < 0:
		return steps{}, refuse(param.Key, "steps of %s lead from %s away from %s; change the step's sign",
			number.Exact(step), number.Exact(from), number.Exact(to))
	case gaps >= maxRuns:
		return steps{}, refuse(param.Key, "the range %s has too many values; the limit is %s runs",
			suggest.Quote(text), number.Count(maxRuns))
	}
	units, exponent, fits := commonUnits(numbers)
	if !fits {
		return steps{}, refuse(param.Key, "the range %s needs more than 15 digits; round its numbers", suggest.Quote(text))
	}
	return steps{units[0], units[2], exponent, int((units[1]-units[0])/units[2]) + 1}, nil
}

// commonUnits writes numbers, not all zero, as whole multiples of one power of ten.
func commonUnits(numbers [3]float64) (units [3]int64, exponent int, fits bool) {
	var powers [3]int
	exponent = math.MaxInt
	for i, v := range numbers {
		mantissa, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
		whole, fraction, _ := strings.Cut(mantissa, ".")
		units[i], _ = strconv.ParseInt(whole+fraction, 10, 64) // at most 17 digits
		powers[i], _ = strconv.Atoi(power)
		powers[i] -= len(fraction)
		if v != 0 {
			exponent = min(exponent, powers[i])
		}
	}
	for i := range units {
		for ; powers[i] > exponent && max(units[i], -units[i]) <= maxUnits; powers[i]-- {
			units[i] *= 10
		}
		if max(units[i], -units[i]) > maxUnits {
			return units, 0, false
		}
	}
	return units, exponent, true
}

func (s steps) decimal(units int64) string {
	v, _ := strconv.ParseFloat(strconv.FormatInt(units, 10)+"e"+strconv.Itoa(s.exponent), 64) // it was a float64
	return number.Exact(v)
}

func (s steps) value(i int) string { return s.decimal(s.first + int64(i)*s.step) }
