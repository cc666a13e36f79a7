package jobs

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"edem/core"
	"edem/internal/study"
)

const (
	// batchTime is about how long a worker is given work for. In a browser it gets more only
	// between the app's frames, so it would idle if given one short run at a time.
	batchTime = 150 * time.Millisecond
	maxBatch  = 256
	// attempts is how many workers in a row may be lost over one batch.
	attempts = 3
)

// worker does runs of one experiment, one call at a time.
type worker interface {
	// do reports progress in runs, as experiment.Runner does.
	do(ctx context.Context, runs []task, progress func(float64)) ([][]float64, error)
	close()
}

// lostError is a worker's own failure, which a fresh one might not share.
type lostError struct{ cause string }

func (e lostError) Error() string { return e.cause }

// newWorker is a variable so that tests can lose workers.
var newWorker = startWorker

type task struct {
	run   int
	point []core.Setting
}

type result struct {
	run     int
	numbers []float64
}

// news is what a pool has to tell.
type news struct {
	results  []result
	underWay float64 // runs' worth of work that is not yet in results
	notice   string
	err      error
}

// pool keeps workers busy with a list of runs.
type pool struct {
	cancel  context.CancelFunc
	start   func(context.Context) (worker, error)
	workers int

	mu       sync.Mutex
	todo     []task
	arrived  []result
	underWay []float64 // by worker
	notice   string
	err      error
}

func startPool(plan study.Plan, runs []task, workers int) *pool {
	ctx, cancel := context.WithCancel(context.Background())
	start := newWorker
	p := &pool{cancel: cancel, workers: workers, todo: runs, underWay: make([]float64, workers)}
	p.start = func(ctx context.Context) (worker, error) { return start(ctx, plan) }
	for i := range workers {
		go p.keepBusy(ctx, i)
	}
	return p
}

func (p *pool) locked(f func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	f()
}

// drain takes at most so many results. It tells of an error only once none are left.
func (p *pool) drain(most int) (n news) {
	p.locked(func() {
		count := min(most, len(p.arrived))
		n.results, p.arrived = p.arrived[:count:count], p.arrived[count:]
		n.underWay, n.notice = float64(len(p.arrived)), p.notice
		for _, runs := range p.underWay {
			n.underWay += runs
		}
		if len(p.arrived) == 0 {
			n.err = p.err
		}
	})
	return n
}

// take hands out at most size runs, and fewer near the end so that workers finish together.
func (p *pool) take(size int) (runs []task) {
	p.locked(func() {
		size = min(size, (len(p.todo)+p.workers-1)/p.workers)
		runs, p.todo = p.todo[:size], p.todo[size:]
	})
	return runs
}

// keepBusy is the life of worker number i and of those that replace it.
func (p *pool) keepBusy(ctx context.Context, i int) {
	var w worker
	defer func() {
		if w != nil {
			w.close()
		}
	}()
	for runs, lost := p.take(1), 0; len(runs) > 0; {
		var err error
		if w == nil {
			w, err = p.replace(ctx)
		}
		began := time.Now()
		if err == nil {
			err = p.do(ctx, w, i, runs)
		}
		if err == nil {
			size := int(time.Duration(len(runs)) * batchTime / (time.Since(began) + time.Millisecond))
			runs, lost = p.take(max(1, min(size, 2*len(runs), maxBatch))), 0
			continue
		}
		lost++
		if !p.survives(err, lost) {
			return
		}
		if w != nil {
			w.close()
			w = nil
		}
	}
}

func (p *pool) replace(ctx context.Context) (worker, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p.start(ctx)
}

func (p *pool) do(ctx context.Context, w worker, i int, runs []task) error {
	results, err := w.do(ctx, runs, func(runs float64) { p.locked(func() { p.underWay[i] += runs }) })
	p.locked(func() {
		p.underWay[i] = 0
		for k, numbers := range results {
			p.arrived = append(p.arrived, result{runs[k].run, numbers})
		}
	})
	return err
}

// survives records an error, the latest of so many in a row, and reports whether to try again.
func (p *pool) survives(err error, inARow int) bool {
	_, lost := errors.AsType[lostError](err)
	if lost && inARow < attempts {
		p.locked(func() { p.notice = fmt.Sprintf("A background worker failed: %v. A fresh one took over its runs.", err) })
		return true
	}
	if lost {
		err = fmt.Errorf("the background worker failed %d times: %w; the results so far are kept", attempts, err)
	}
	p.locked(func() {
		if p.err == nil {
			p.err = err
		}
	})
	p.cancel()
	return false
}
