package picture

import (
	"testing"

	"edem/core/experiment"
	"edem/internal/paint"
	"edem/internal/plot"
)

func TestEveryRegimeHasItsOwnColourAndMark(t *testing.T) {
	for _, theme := range []*plot.Theme{plot.Light, plot.Dark} {
		colours, marks := map[paint.Colour]bool{}, map[*paint.Symbol]bool{}
		for class, regime := range experiment.Regimes() {
			colour, mark := plot.ClassLook(theme, class)
			if colours[colour] || marks[mark] {
				t.Errorf("%s looks like an earlier regime", regime)
			}
			colours[colour], marks[mark] = true, true
		}
	}
}
