//go:build !js

package jobs

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

func cores() int { return runtime.GOMAXPROCS(0) }

// localWorker does its runs on the caller's goroutine.
type localWorker struct{ study study.Study }

func startWorker(_ context.Context, plan study.Plan) (worker, error) {
	s, err := kinds.Open(plan)
	if err != nil {
		return nil, err
	}
	return localWorker{s}, nil
}

func (w localWorker) do(ctx context.Context, runs []task, progress func(float64)) (results [][]float64, err error) {
	// A fault in an experiment must not take the app, and the user's run, with it.
	defer func() {
		if cause := recover(); cause != nil {
			results, err = nil, lostError{fmt.Sprintf("the engine stopped (%v)", cause)}
		}
	}()
	for _, t := range runs {
		numbers, err := w.study.Do(ctx, experiment.Runner{Progress: progress}, t.run, t.point)
		if numbers == nil || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		results = append(results, numbers)
	}
	return results, nil
}

func (localWorker) close() {}

// WarmUp readies for an experiment that is likely to come. Only a page has anything to do.
func WarmUp(string, func(core.Scenario) []string) {}
