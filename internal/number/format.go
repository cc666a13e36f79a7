package number

import (
	"math"
	"strconv"
	"strings"
)

// Exact returns the shortest text that reads back as v, with an exponent only at extremes.
func Exact(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strings.Replace(strconv.FormatFloat(v, 'e', -1, 64), "e+", "e", 1)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// AppendExact appends Exact(v), without allocating for a number of ordinary size.
func AppendExact(dst []byte, v float64) []byte {
	if size := math.Abs(v); size >= 1e-6 && size < 1e15 {
		return strconv.AppendFloat(dst, v, 'f', -1, 64)
	}
	return append(dst, Exact(v)...)
}

// Round rounds v to a number of significant decimal digits.
func Round(v float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	if err != nil {
		return v
	}
	return rounded
}

// Short writes v for reading, to about four significant digits; NaN is a dash.
func Short(v float64) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return "–"
	case size >= 1e7 || size != 0 && size < 1e-4:
		return strings.Replace(strconv.FormatFloat(Round(v, 3), 'e', -1, 64), "e+", "e", 1)
	case size >= 1000:
		return Count(int(math.Round(v)))
	}
	return Exact(Round(v, 4))
}

// Money writes 10^exponent as Power does, but millions, billions and trillions in words.
func Money(exponent float64) string {
	amount := Round(math.Pow(10, exponent), 4)
	for _, word := range []string{"million", "billion", "trillion"} {
		amount /= 1000
		if amount >= 1000 && amount < 1e6 {
			return Short(amount/1000) + " " + word
		}
	}
	return Power(exponent)
}

// Count writes n with commas between thousands.
func Count(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Power writes 10^exponent as Short does, also where that is beyond float64's range.
func Power(exponent float64) string {
	if !(math.Abs(exponent) >= 300) || math.IsInf(exponent, 0) {
		return Short(math.Pow(10, exponent))
	}
	whole := math.Floor(exponent)
	mantissa := Round(math.Pow(10, exponent-whole), 3)
	if mantissa >= 10 {
		mantissa, whole = 1, whole+1
	}
	return Exact(mantissa) + "e" + Exact(whole)
}

// Percent writes a share as a signed percentage: 0.042 is "+4.2%".
func Percent(share float64) string {
	rounded := math.Round(share*1000) / 10
	switch {
	case math.IsNaN(share):
		return "–"
	case rounded == 0:
		return "0%"
	case rounded > 0:
		return "+" + Short(rounded) + "%"
	}
	return "−" + Short(-rounded) + "%"
}
