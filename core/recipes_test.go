package core_test

import (
	"os"
	"strings"
	"testing"

	"edem/core/internal/portable"
)

// Each pair of ranges bears out a blurb: the recipe's own median, and that with its formula switched off.
func TestRecipesDoWhatTheirBlurbsSay(t *testing.T) {
	const growth = "growth_per_epoch_pct"
	for _, c := range []struct {
		preset, off, column string
		with, without       [2]float64
	}{
		{"trend-chasers", "knobs.chase=0", growth, [2]float64{6, 7}, [2]float64{3.9, 4.5}},
		{"informed-buyers", "knobs.informed=0", growth, [2]float64{3.6, 4.2}, [2]float64{3.9, 4.5}},
		{"shaded-bids", "knobs.shade=0.07", growth, [2]float64{0.5, 1.1}, [2]float64{-0.7, -0.1}},
		{"ask-the-value", "rules.ask=estimate", growth, [2]float64{5.4, 6}, [2]float64{3.9, 4.5}},
		{"median-sales", "rules.price=estimate", "mean_deviation_pct", [2]float64{0, 4}, [2]float64{5, 9}},
		{"leaning-bank", "knobs.lean=0", "growth_sd_pct", [2]float64{2, 3}, [2]float64{6, 8.5}},
		{"wary-bank", "knobs.caution=0", "worst_fall_pct", [2]float64{37, 47}, [2]float64{28, 37}},
	} {
		t.Run(c.preset, func(t *testing.T) {
			t.Parallel()
			for change, want := range map[string][2]float64{"": c.with, "&" + c.off: c.without} {
				got := portable.Quantile(lastValues(t, "preset="+c.preset+change, "1-15")(c.column), 0.5)
				if got < want[0] || got > want[1] {
					t.Errorf("%s%s is %v, not within %v", c.column, change, got, want)
				}
			}
		})
	}
}

func TestTheManualsRulesOpenAndRun(t *testing.T) {
	_, example, _ := strings.Cut(string(must(os.ReadFile("../docs/rules.md"))), "```toml")
	example, _, _ = strings.Cut(example, "```")
	sim := simulate(t, written(t, example))
	sim.Advance(1000)
	if cell(t, sim, "gap") < 100 || sim.Get("sigma") != "5" {
		t.Errorf("the row is %v: %v", sim.Row(nil), sim.Err())
	}
}
