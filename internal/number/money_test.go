package number

import (
	"math"
	"testing"
)

func TestLargeSumsOfMoneyAreInWords(t *testing.T) {
	for amount, want := range map[float64]string{
		294_000: "294,000", 999_999.9: "1 million", 42.4e6: "42.4 million", 1e9: "1 billion", 9.99e14: "999 trillion", 1e15: "1e15",
	} {
		if got := Money(math.Log10(amount)); got != want {
			t.Errorf("%v is %q, not %q", amount, got, want)
		}
	}
}
