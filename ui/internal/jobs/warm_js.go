package jobs

import (
	"context"
	"time"

	"edem/core"
	"edem/internal/study"
)

// The practice is enough for a browser to optimise a market's code. A slow market gets fewer runs.
const (
	practiceRuns  = 40
	practiceTime  = time.Second / 2
	practiceTicks = "3000"
)

var warmed = map[string]bool{} // by market

// WarmUp readies for an experiment that is likely to come. In a page, a worker fetches the engine and
// practises on a sweep of the market, once, as each value may take its own path through the code.
// Faults are left for the experiment to meet and report.
func WarmUp(market string, vary func(defaults core.Scenario) []string) {
	if warmed[market] {
		return
	}
	warmed[market] = true
	go func() { _ = practise(context.Background(), market, vary) }()
}

func practise(ctx context.Context, market string, vary func(core.Scenario) []string) error {
	s, err := core.NewScenario(market, core.Setting{Key: "ticks", Value: practiceTicks})
	if err != nil {
		return err
	}
	job, err := Open(study.Plan{Kind: "sweep", Scenario: s}.With("vary", vary(s)))
	if err != nil {
		return err
	}
	w, err := startWorker(ctx, job.Plan)
	if err != nil {
		return err
	}
	defer w.close()
	// It gives way to the workers of an experiment.
	began := time.Now()
	for i := 0; i < practiceRuns && err == nil && living == 1 && time.Since(began) < practiceTime; i++ {
		_, err = w.do(ctx, []task{{run: job.order[i%len(job.order)]}}, func(float64) {})
	}
	return err
}
