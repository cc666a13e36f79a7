// Package portable has the elementary functions that the engine needs, with the same bits on
// every platform. Those of package math use each processor's own instructions and differ in the
// last place. Here every product is rounded by float64(), so that no compiler fuses it with a sum.
package portable

import "math"

// ln 2 in two parts; the first is short enough for its product with any exponent to be exact.
const (
	ln2High = 0x1.62e42fep-1
	ln2Low  = math.Ln2 - ln2High
)

// Log returns the natural logarithm of x, with the special cases of math.Log.
func Log(x float64) float64 { return LogScaled(x, 0) }

// Pow10 returns 10^x.
func Pow10(x float64) float64 { return Exp(float64(x * math.Ln10)) }

// Log10 returns the decimal logarithm of x.
func Log10(x float64) float64 { return Log(x) / math.Ln10 }

// LogScaled returns the natural logarithm of x·2^exponent, which need not fit a float64.
func LogScaled(x float64, exponent int) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case !(x <= math.MaxFloat64):
		return x
	}
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = m+m, e-1
	}
	// ln m = 2(s + s³/3 + s⁵/5 + …), and |s| < 0.172.
	s := (m - 1) / (m + 1)
	z, tail := float64(s*s), 0.0
	for _, c := range [...]float64{2. / 21, 2. / 19, 2. / 17, 2. / 15, 2. / 13, 2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3} {
		tail = float64((tail + c) * z)
	}
	k := float64(e + exponent)
	return float64(k*ln2High) + (s + s + (float64(s*tail) + float64(k*ln2Low)))
}

// Exp returns e^x, with the special cases of math.Exp.
func Exp(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	k := math.Floor(x/math.Ln2 + 0.5)
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	// e^r = 1 + r + r²/2! + …, and |r| < 0.347.
	tail := 0.0
	for _, c := range [...]float64{
		1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800, 1. / 362880, 1. / 40320,
		1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2, 1,
	} {
		tail = float64((tail + c) * r)
	}
	return math.Ldexp(1+tail, int(k))
}

// Power returns xⁿ, for n of 0 or more, by multiplying it out.
func Power(x float64, n int) float64 {
	result := 1.0
	for ; n > 0; n, x = n/2, x*x {
		if n%2 == 1 {
			result = float64(result * x)
		}
	}
	return result
}

// twoToThe holds 2^(j/64).
var twoToThe = func() (table [64]float64) {
	for j := range table {
		table[j] = Exp(float64(j) * (math.Ln2 / 64))
	}
	return table
}()

// QuickExp is Exp for |x| < 700, several times as fast and within a few more units in the last place.
func QuickExp(x float64) float64 {
	const shift = 3 << 51 // adding it rounds to a whole number, which the low bits then hold
	shifted := float64(x*(64/math.Ln2)) + shift
	k, whole := math.Float64bits(shifted), shifted-shift
	r := x - float64(whole*(ln2High/64)) - float64(whole*(ln2Low/64))
	square := float64(r * r)
	tail := r + float64(square*(0.5+float64(r*(1./6))+float64(square*(1./24+float64(r*(1./120))))))
	scale := math.Float64frombits(math.Float64bits(twoToThe[k&63]) + k>>6<<52)
	return scale + float64(scale*tail)
}

// Mix scrambles bits as Steele, Lea and Flood's SplitMix64 does, for chance that is not the market's.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Unit returns the top 53 of some bits as a number in [0, 1).
func Unit(bits uint64) float64 { return float64(float64(int64(bits>>11)) * 0x1p-53) }
