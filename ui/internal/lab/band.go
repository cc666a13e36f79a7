package lab

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/table"
	"edem/ui/internal/task"
)

// Band runs a scenario with many seeds, for the spread of the number on screen over time.
type Band struct {
	Job
	of      string // the column that the paths are log10 of, or the level
	ticks   []int
	paths   [][]float64
	band    experiment.Band
	counted int // the paths that band was made of
}

// StartBand runs a scenario to its last tick with the seeds from 1 to seeds.
func StartBand(s core.Scenario, seeds int) (*Band, error) {
	return start(plan{scenario: s, seeds: seeds, column: HeadlineColumn(s)}, newBand)
}

func newBand(p plan) (*Band, error) {
	s, seeds := p.scenario, p.seeds
	list, err := firstSeeds(seeds)
	if err != nil {
		return nil, err
	}
	ensemble, err := experiment.NewSweep(s, list)
	if err != nil {
		return nil, err
	}
	b := &Band{of: p.measured(), ticks: experiment.SampleTicks(s.Ticks(), task.BandPoints)}
	if s.SharesBenchmark(s, 0) { // with every seed, so that even a record of levels tells the number on screen
		b.of = HeadlineColumn(s)
	}
	b.Job = Job{plan: p, spec: task.Band(ensemble, p.measured()), length: len(b.ticks), order: inOrder(seeds),
		numbers: make([][]float64, seeds), sweep: ensemble, settle: b.refresh, accept: b.addPath}
	return b, nil
}

func (b *Band) addPath(_ int, values []float64) {
	path := make([]float64, len(values))
	for i, value := range values {
		path[i] = log10In(b.Column(), value)
		if b.of != b.Column() {
			path[i] += math.Log10(b.Scenario().BenchmarkAt(b.ticks[i]))
		}
	}
	b.paths = append(b.paths, path)
}

// Of returns the column that the Band is log10 of, or LevelColumn.
func (b *Band) Of() string { return b.of }

// refresh waits for a tenth more paths, since fewer would barely move the band.
func (b *Band) refresh() {
	if n := len(b.paths); n > b.counted && (!b.Running() || n >= b.counted+b.counted/10) {
		b.band, b.counted = experiment.NewBand(b.ticks, b.paths), n
	}
}

// Seeds returns how many runs the band is made of so far.
func (b *Band) Seeds() int { return b.counted }

// Band returns the band so far, at no more than 301 ticks; it is empty before the first result.
// Its slices are never changed afterwards.
func (b *Band) Band() experiment.Band {
	if b.Impossible() {
		return experiment.Band{}
	}
	return b.band
}

// Impossible reports whether a formula has stopped one of the runs. The others alone would mislead.
func (b *Band) Impossible() bool {
	return b.err != nil && strings.HasPrefix(b.err.Error(), task.NoBand)
}

// CSV returns the band so far, a row a tick.
func (b *Band) CSV() []byte {
	file := []byte("tick,seeds,log10_p10,log10_median,log10_p90\n")
	if b.of != LevelColumn {
		file = fmt.Appendf(nil, "tick,seeds,%[1]s_p10,%[1]s_median,%[1]s_p90\n", b.of)
	}
	for i, tick := range b.band.Ticks {
		file = append(file, strconv.Itoa(tick)+","+strconv.Itoa(b.counted)...)
		for _, value := range []float64{b.band.Low[i], b.band.Median[i], b.band.High[i]} {
			if b.of != LevelColumn {
				value = number.Round(math.Pow(10, value), 12)
			}
			file = table.AppendNumber(append(file, ','), value)
		}
		file = append(file, '\n')
	}
	return file
}
