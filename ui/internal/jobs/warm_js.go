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
// practises on the market, once. Faults are left for the experiment to meet and report.
func WarmUp(market string) {
	if warmed[market] {
		return
	}
	warmed[market] = true
	go func() { _ = practise(context.Background(), market) }()
}

func practise(ctx context.Context, market string) error {
	s, err := core.NewScenario(market, core.Setting{Key: "ticks", Value: practiceTicks})
	if err != nil {
		return err
	}
	w, err := startWorker(ctx, study.Plan{Kind: "sweep", Scenario: s}.With("seeds", "1"))
	if err != nil {
		return err
	}
	defer w.close()
	// It gives way to the workers of an experiment.
	began := time.Now()
	for left := practiceRuns; left > 0 && err == nil && living == 1 && time.Since(began) < practiceTime; left-- {
		_, err = w.do(ctx, []task{{}}, func(float64) {})
	}
	return err
}
