package formula

import (
	"math"

	"edem/core/internal/portable"
)

// operation works on numbers, never on nothing. A cause says why there is no answer.
type operation func(a, b float64) (result float64, cause string)

const byZero = "this divides by zero"

func truth(holds bool) (float64, string) {
	if holds {
		return 1, ""
	}
	return 0, ""
}

// binary has the operations on two numbers, but for "and" and "or", which may not need the second.
var binary = map[string]operation{
	"+": func(a, b float64) (float64, string) { return a + b, "" },
	"-": func(a, b float64) (float64, string) { return a - b, "" },
	"*": func(a, b float64) (float64, string) { return a * b, "" },
	"/": divide, "^": raise,

	"<":  func(a, b float64) (float64, string) { return truth(a < b) },
	"<=": func(a, b float64) (float64, string) { return truth(a <= b) },
	">":  func(a, b float64) (float64, string) { return truth(a > b) },
	">=": func(a, b float64) (float64, string) { return truth(a >= b) },
	"==": func(a, b float64) (float64, string) { return truth(a == b) },
	"!=": func(a, b float64) (float64, string) { return truth(a != b) },

	"min": func(a, b float64) (float64, string) { return min(a, b), "" },
	"max": func(a, b float64) (float64, string) { return max(a, b), "" },
}

// unary has those on one.
var unary = map[string]operation{
	"+":   func(a, _ float64) (float64, string) { return a, "" },
	"-":   func(a, _ float64) (float64, string) { return -a, "" },
	"not": func(a, _ float64) (float64, string) { return truth(a == 0) },
	"abs": func(a, _ float64) (float64, string) { return math.Abs(a), "" },
	"exp": func(a, _ float64) (float64, string) { return portable.Exp(a), "" },
	"sqrt": func(a, _ float64) (float64, string) {
		if a < 0 {
			return 0, "a number below 0 has no square root"
		}
		return math.Sqrt(a), ""
	},
	"log": func(a, _ float64) (float64, string) {
		if a <= 0 {
			return 0, "only a number above 0 has a logarithm"
		}
		return portable.Log(a), ""
	},
}

func divide(a, b float64) (float64, string) {
	if b == 0 {
		return 0, byZero
	}
	return a / b, ""
}

// raise stands in for math.Pow, whose last bit differs between processors. Small whole powers are
// multiplied out and a half is a square root, so that 2^3 and 9^0.5 are exact.
func raise(base, exponent float64) (float64, string) {
	const mostMultiplied = 1024
	whole := exponent == math.Trunc(exponent)
	switch {
	case base == 0 && exponent < 0:
		return 0, byZero
	case base < 0 && !whole:
		return 0, "a number below 0 has only whole powers"
	case exponent == 0.5:
		return math.Sqrt(base), ""
	case whole && math.Abs(exponent) <= mostMultiplied:
		result := portable.Power(base, int(math.Abs(exponent)))
		if exponent < 0 {
			result = 1 / result
		}
		return result, ""
	}
	size := portable.Exp(float64(exponent * portable.Log(math.Abs(base))))
	if base < 0 && exponent/2 != math.Trunc(exponent/2) {
		size = -size
	}
	return size, ""
}
