// Package estimator puts a program in the place of a valuation algorithm. For each estimate the
// program reads a line of JSON, and writes a line with a number.
package estimator

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"edem/core"
)

// Pool runs copies of one command. A spare line from a program would pass for its next answer, and put all later ones out of
// step. So a copy serves run after run only if it numbers its answers. Any other serves one, and must end with none left over.
type Pool struct {
	command string
	timeout time.Duration

	lock sync.Mutex
	idle []*program
}

// NewPool starts nothing yet. The timeout is for each answer. The caller must Close the pool.
func NewPool(command string, timeout time.Duration) *Pool {
	return &Pool{command: command, timeout: timeout}
}

// Close gives the programs a moment to end by themselves, once every Run has ended.
func (p *Pool) Close(ctx context.Context) {
	var ending sync.WaitGroup
	for _, idle := range p.idle {
		ending.Go(func() {
			_ = idle.finish(ctx) // its answers were numbered, so none was out of step
			idle.end()
		})
	}
	ending.Wait()
}

// Run is the core.Estimator of one run.
type Run struct {
	ctx     context.Context
	pool    *Pool
	seed    int
	program *program // from the first question
	err     error
}

// ForRun returns an estimator that gives up when the context ends. The caller must End it.
func (p *Pool) ForRun(ctx context.Context, seed int) *Run { return &Run{ctx: ctx, pool: p, seed: seed} }

// End lets go of the run's program. The run's results count only if that returns nil.
func (r *Run) End() error {
	switch {
	case r.program == nil:
		return nil
	case r.program.numbered:
		r.pool.lock.Lock()
		defer r.pool.lock.Unlock()
		r.pool.idle = append(r.pool.idle, r.program)
		return nil
	}
	return r.dismiss(r.program.finish(r.ctx))
}

// dismiss ends any program of the run, and returns a fault as an *Error, unless the context has ended.
func (r *Run) dismiss(fault error) error {
	failure := &Error{command: r.pool.command, cause: fault}
	if r.program != nil {
		r.program.end()
		failure.LastWords, r.program = r.program.lastWords(), nil
	}
	if fault == nil || r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	return failure
}

func (p *Pool) take() (*program, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if len(p.idle) == 0 {
		return start(p.command)
	}
	taken := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return taken, nil
}

type question struct {
	Seed   int     `json:"seed"`
	Spread float64 `json:"spread"`
	Comps  []comp  `json:"comps"`
}

type comp struct {
	Price float64 `json:"price"`
	Ask   float64 `json:"ask"`
	Bids  int     `json:"bids"`
	Age   int     `json:"age"`
}

// Estimate asks the program. After a failure, which Err reports, it returns NaN.
func (r *Run) Estimate(comps []core.Comp, spread float64) float64 {
	if r.err != nil {
		return math.NaN()
	}
	q := question{r.seed, spread, make([]comp, len(comps))}
	for i, c := range comps {
		q.Comps[i] = comp(c)
	}
	estimate, err := r.ask(q)
	if err != nil {
		r.err = r.dismiss(err)
		return math.NaN()
	}
	return estimate
}

func (r *Run) ask(q question) (float64, error) {
	line, err := json.Marshal(q)
	if err != nil {
		return 0, errors.New("cannot be asked: a comp is beyond float64's range")
	}
	if r.program == nil {
		r.program, err = r.pool.take()
		if err != nil {
			return 0, fmt.Errorf("cannot be started: %w", err)
		}
	}
	return r.program.ask(r.ctx, append(line, '\n'), r.pool.timeout)
}

// Err returns an *Error or that of the context, once there is one. That stops the simulation.
func (r *Run) Err() error { return r.err }

// Error is a program's failure.
type Error struct {
	command   string
	cause     error
	LastWords string // the end of what it wrote to standard error, fit for a terminal
}

func (e *Error) Error() string { return fmt.Sprintf("the estimator %q %v", e.command, e.cause) }
