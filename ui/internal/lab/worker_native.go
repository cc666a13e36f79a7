//go:build !js

package lab

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"edem/core/experiment"
	"edem/ui/internal/task"
)

func cores() int { return runtime.GOMAXPROCS(0) }

// localWorker does its runs on the caller's goroutine.
type localWorker struct{ run task.Do }

func startWorker(_ context.Context, spec task.Spec) (worker, error) {
	run, err := spec.Open()
	if err != nil {
		return nil, err
	}
	return localWorker{run}, nil
}

func (w localWorker) do(ctx context.Context, runs []int, progress func(float64)) (results [][]float64, err error) {
	// A fault in an experiment must not take the app, and the user's run, with it.
	defer func() {
		if cause := recover(); cause != nil {
			results, err = nil, lostError{fmt.Sprintf("the engine stopped (%v)", cause)}
		}
	}()
	for _, run := range runs {
		numbers, err := w.run(ctx, experiment.Runner{Progress: progress}, run)
		err = cmp.Or(err, ctx.Err())
		if err != nil {
			return nil, err
		}
		results = append(results, numbers)
	}
	return results, nil
}

func (localWorker) close() {}

// WarmUp readies for an experiment that is likely to come. Only a page has anything to do.
func WarmUp(string) {}
