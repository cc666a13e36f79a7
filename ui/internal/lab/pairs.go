package lab

import (
	"fmt"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/table"
	"edem/ui/internal/task"
)

// Pairs runs two scenarios with the same seeds. Its Scenario is the changed one.
type Pairs struct{ Job }

// Pair is log10 of what each scenario came to with one seed. It is NaN if a formula stopped the run.
type Pair struct {
	Seed              int
	Original, Changed float64
}

// StartPairs runs both with the seeds from 1 to seeds, for the number on screen. They should be of one length.
func StartPairs(original, changed core.Scenario, seeds int) (*Pairs, error) {
	return start(plan{scenario: changed, original: original, seeds: seeds, column: HeadlineColumn(changed)}, newPairs)
}

func newPairs(p plan) (*Pairs, error) {
	list, err := firstSeeds(p.seeds)
	if err != nil {
		return nil, err
	}
	if p.original.Market() == "" {
		return nil, errDamaged
	}
	changed, err := experiment.NewSweep(p.scenario, list)
	if err != nil {
		return nil, err
	}
	return &Pairs{Job{plan: p, spec: task.Pairs(p.original, changed, p.measured()), length: 1, order: inOrder(2 * p.seeds),
		numbers: make([][]float64, 2*p.seeds), sweep: changed, settle: func() {}, accept: func(int, []float64) {}}}, nil
}

// Original returns the scenario that the changed one is set against.
func (p *Pairs) Original() core.Scenario { return p.plan.original }

// Pairs returns those of which both runs are done, in order of seed.
func (p *Pairs) Pairs() (pairs []Pair) {
	for i := range p.plan.seeds {
		if original, changed := p.numbers[2*i], p.numbers[2*i+1]; original != nil && changed != nil {
			pairs = append(pairs, Pair{i + 1, log10In(p.Column(), original[0]), log10In(p.Column(), changed[0])})
		}
	}
	return pairs
}

// CSV returns the Pairs.
func (p *Pairs) CSV() []byte {
	file := []byte("seed,tick,log10_original,log10_changed,log10_outcome_over_baseline\n")
	if p.Column() != LevelColumn {
		file = fmt.Appendf(nil, "seed,tick,original_%[1]s,changed_%[1]s,log10_changed_over_original\n", p.Column())
	}
	for _, pair := range p.Pairs() {
		original, changed := p.numbers[2*pair.Seed-2][0], p.numbers[2*pair.Seed-1][0]
		file = table.AppendTick(file, pair.Seed, p.Scenario().Ticks(), []float64{original, changed, pair.Changed - pair.Original})
	}
	return file
}
