package experiment

import (
	"fmt"
	"math"
	"slices"

	"edem/core"
)

// The columns that lead each market's row.
const (
	marketPrice, equiPrice = 0, 1
	valueOverTrue          = 0
)

// deviations returns a visitor that passes on market_price / equi_price − 1, in percent, at the
// ticks from first to last.
func deviations(first, last int, use func(percent float64)) func(*core.Simulation) {
	var row []float64
	return func(sim *core.Simulation) {
		if tick := sim.Tick(); tick >= first && tick <= last {
			row = sim.Row(row[:0])
			use(float64(100 * (row[marketPrice]/row[equiPrice] - 1)))
		}
	}
}

// pooledMean takes records of a sum and a count.
func pooledMean(records [][]float64) float64 {
	var sum, count float64
	for _, record := range records {
		sum, count = sum+record[0], count+record[1]
	}
	return sum / count
}

func meanDeviation(prefix string, first, last int) analysis {
	span := fmt.Sprintf("ticks %d to %d", first, last)
	if last == math.MaxInt {
		span = fmt.Sprintf("from tick %d", first)
	}
	return analysis{
		claims: []Claim{{Name: prefix + "mean_deviation_pct", Label: "Mean deviation, " + span + " (%)"}},
		size:   2,
		witness: func(_ core.Scenario, record []float64) func(*core.Simulation) {
			return deviations(first, last, func(d float64) { record[0], record[1] = record[0]+d, record[1]+1 })
		},
		values: func(records [][][]float64, _ int) []float64 { return []float64{pooledMean(records[0])} },
	}
}

func rmsDeviation() analysis {
	return analysis{
		claims: []Claim{{Name: "rms_deviation_pct", Label: "Root-mean-square deviation (%)"}},
		size:   2,
		witness: func(_ core.Scenario, record []float64) func(*core.Simulation) {
			return deviations(0, math.MaxInt, func(d float64) { record[0], record[1] = record[0]+float64(d*d), record[1]+1 })
		},
		values: func(records [][][]float64, _ int) []float64 { return []float64{math.Sqrt(pooledMean(records[0]))} },
	}
}

// extremeDeviations are over all seeds. Extremes widen as seeds are added, so more seeds than
// the paper's are taken in whole groups of that many, and the groups' extremes averaged.
func extremeDeviations(first int) analysis {
	return analysis{
		claims: []Claim{
			{Name: "min_deviation_pct", Label: "Lowest deviation (%)"},
			{Name: "max_deviation_pct", Label: "Highest deviation (%)"},
		},
		size: 2,
		witness: func(_ core.Scenario, record []float64) func(*core.Simulation) {
			record[0], record[1] = math.Inf(1), math.Inf(-1)
			return deviations(first, math.MaxInt, func(d float64) { record[0], record[1] = min(record[0], d), max(record[1], d) })
		},
		values: func(records [][][]float64, paperSeeds int) []float64 {
			runs := records[0]
			size := min(paperSeeds, len(runs))
			var lows, highs, groups float64
			for group := range slices.Chunk(runs[:len(runs)/size*size], size) {
				lows, highs, groups = lows+slices.Min(column(group, 0)), highs+slices.Max(column(group, 1)), groups+1
			}
			return []float64{lows / groups, highs / groups}
		},
	}
}

func column(records [][]float64, i int) []float64 {
	values := make([]float64, len(records))
	for k, record := range records {
		values[k] = record[i]
	}
	return values
}

func finalValue(s core.Scenario, record []float64) func(*core.Simulation) {
	last := s.Ticks()
	return func(sim *core.Simulation) {
		if sim.Tick() == last {
			record[0] = sim.Row(nil)[valueOverTrue]
		}
	}
}

func medianFinal() analysis {
	return analysis{
		claims:  []Claim{{Name: "median_final", Label: "Median final value over fair value"}},
		size:    1,
		witness: finalValue,
		values: func(records [][][]float64, _ int) []float64 {
			return []float64{Quantile(column(records[0], 0), 0.5)}
		},
	}
}

// multipliers are the factors by which each epoch moves the value, pooled over seeds.
func multipliers() analysis {
	const epoch, epochs = 20, 150
	return analysis{
		claims: []Claim{
			{Name: "multiplier.mean", Label: "Mean multiplier of an epoch"},
			{Name: "multiplier.share_above_1", Label: "Share of epochs that raise the value"},
			{Name: "multiplier.mean_log", Label: "Mean logarithm of the multiplier"},
			{Name: "multiplier.median", Label: "Median multiplier"},
		},
		size: epochs + 1, // the multipliers, then the sum of their logarithms
		witness: func(_ core.Scenario, record []float64) func(*core.Simulation) {
			var row []float64
			var previous float64
			return func(sim *core.Simulation) {
				if tick := sim.Tick(); tick%epoch == 0 {
					row = sim.Row(row[:0])
					if tick > 0 {
						record[tick/epoch-1] = row[valueOverTrue] / previous
					}
					previous, record[epochs] = row[valueOverTrue], sim.Level()*math.Ln10
				}
			}
		},
		values: func(records [][][]float64, _ int) []float64 {
			pooled := make([]float64, 0, epochs*len(records[0]))
			var logs float64
			for _, record := range records[0] {
				pooled, logs = append(pooled, record[:epochs]...), logs+record[epochs]
			}
			var sum float64
			for _, m := range pooled {
				sum += m
			}
			n := float64(len(pooled))
			return []float64{sum / n, shareAbove(pooled, 1), logs / n, Quantile(pooled, 0.5)}
		},
	}
}

func shareAbove(values []float64, threshold float64) float64 {
	count := 0
	for _, v := range values {
		if v > threshold {
			count++
		}
	}
	return float64(count) / float64(len(values))
}

func gridCells() analysis {
	return analysis{
		claims: []Claim{
			{Name: "min_cell", Label: "Least median value of a cell"},
			{Name: "max_cell", Label: "Greatest median value of a cell"},
			{Name: "share_above_1.5", Label: "Share of cells above 1.5 times fair value"},
			{Name: "share_above_10", Label: "Share of cells above 10 times fair value"},
		},
		size:    1,
		witness: finalValue,
		values: func(records [][][]float64, _ int) []float64 {
			medians := make([]float64, len(records))
			for cell, runs := range records {
				medians[cell] = Quantile(column(runs, 0), 0.5)
			}
			return []float64{slices.Min(medians), slices.Max(medians), shareAbove(medians, 1.5), shareAbove(medians, 10)}
		},
	}
}
