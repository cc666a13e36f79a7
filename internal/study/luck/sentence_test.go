package luck

import (
	"math"
	"testing"
)

func TestASpanIsNeverNarrowerThanItsInterval(t *testing.T) {
	for want, ratios := range map[string][2]float64{
		"9.4% to 11% lower":       {0.9051, 0.8969},
		"0.012% to 0.13% higher":  {1.000129, 1.001201},
		"2.4 to 130 times higher": {2.49, 121},
		"25 to 34 times lower":    {0.039, 0.03},
	} {
		if got := span(math.Log10(ratios[0]), math.Log10(ratios[1])); got != want {
			t.Errorf("%v is %q, want %q", ratios, got, want)
		}
	}
}
