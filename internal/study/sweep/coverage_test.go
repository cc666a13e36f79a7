// This takes too long under the race detector.
//go:build !race

package sweep

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"edem/core"
	"edem/core/experiment"
)

func TestGeometricMeanCoversWhereTheMeanDoesNot(t *testing.T) {
	s, _ := core.Preset("run8")
	seeds, _ := experiment.ParseSeeds("1-500")
	sweep, _ := experiment.NewSweep(s, seeds)
	var levels, ratios []float64
	if err := (experiment.Runner{}).Sweep(t.Context(), sweep, func(r experiment.Result) error {
		levels, ratios = append(levels, r.Level), append(ratios, math.Pow(10, r.Level))
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	coverage := func(all []float64, estimate func([]float64) experiment.Estimate, truth float64) (share float64) {
		const draws = 4000
		random, ten := rand.New(rand.NewPCG(1, 2)), make([]float64, 10)
		for range draws {
			for i := range ten {
				ten[i] = all[random.IntN(len(all))]
			}
			if e := estimate(ten); e.Low <= truth && truth <= e.High {
				share += 1.0 / draws
			}
		}
		return share
	}
	if got := coverage(levels, meanOf, math.Log10(stat.GeometricMean(ratios, nil))); math.Abs(got-0.95) > 0.015 {
		t.Errorf("the geometric mean's interval covers %v", got)
	}
	if got := coverage(ratios, meanOf, stat.Mean(ratios, nil)); got > 0.9 || !tooSkewed(levels[:10]) {
		t.Errorf("the mean's interval covers %v, and the warning is %v", got, tooSkewed(levels[:10]))
	}
}
