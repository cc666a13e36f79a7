package experiment

import (
	"context"

	"edem/core"
)

// Band is the spread of an ensemble's level, log10 of price over benchmark, over time.
type Band struct {
	Ticks             []int
	Low, Median, High []float64 // the 10th, 50th and 90th percentiles at each of Ticks
}

// SampleTicks returns at most points ticks, and at least the first and last, of a run. All but
// the last are multiples of a round number.
func SampleTicks(last, points int) []int {
	step := 1
	for i := 0; step*(max(points, 2)-1) < last; i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	var ticks []int
	for tick := 0; tick < last; tick += step {
		ticks = append(ticks, tick)
	}
	return append(ticks, last)
}

// NewBand returns the band of paths taken at the same ticks.
func NewBand(ticks []int, paths [][]float64) Band {
	b := Band{Ticks: ticks}
	levels := make([]float64, len(paths))
	for i := range ticks {
		for k, path := range paths {
			levels[k] = path[i]
		}
		b.Low = append(b.Low, LevelQuantile(levels, 0.1))
		b.Median = append(b.Median, LevelQuantile(levels, 0.5))
		b.High = append(b.High, LevelQuantile(levels, 0.9))
	}
	return b
}

// Band runs a scenario with each seed and returns its band at no more than points ticks.
func (r Runner) Band(ctx context.Context, s core.Scenario, seeds Seeds, points int) (Band, error) {
	ensemble, err := NewSweep(s, seeds)
	if err != nil {
		return Band{}, err
	}
	ticks := SampleTicks(s.Ticks(), points)
	paths, err := collect(ctx, r, ensemble.Len(), func(ctx context.Context, run int) (path []float64, err error) {
		seeded, err := ensemble.Scenario(run)
		if err != nil {
			return nil, err
		}
		err = r.Trace(ctx, seeded, func(sim *core.Simulation) error {
			if sim.Tick() == ticks[len(path)] {
				path = append(path, sim.Level())
			}
			return nil
		})
		return path, err
	})
	if err != nil {
		return Band{}, err
	}
	return NewBand(ticks, paths), nil
}
