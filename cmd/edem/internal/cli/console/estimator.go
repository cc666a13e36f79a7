package console

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/estimator"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/suggest"
	"edem/internal/table"
)

// EstimatorFlags are the only way to have edem start a user's program.
type EstimatorFlags struct{ estimator, timeout Flag }

func (f *EstimatorFlags) Declare(cmd *cobra.Command) {
	cmd.Flags().Var(&f.estimator, "estimator", "put `COMMAND` in the place of the scenario's avm: a line of JSON in, a number out")
	cmd.Flags().Var(&f.timeout, "estimator-timeout", "wait so many `SECONDS` for each of its answers (default 60)")
}

// Estimator is the program of --estimator. Its zero value stands for none.
type Estimator struct {
	Command string
	Pool    *estimator.Pool
}

// ParseEstimator starts nothing. The caller must close the estimator.
func (f *EstimatorFlags) ParseEstimator(base core.Scenario, axes []experiment.Axis) (Estimator, error) {
	switch {
	case !f.estimator.Given && f.timeout.Given:
		return Estimator{}, BadInput("--estimator-timeout", "it needs --estimator, the command to wait for")
	case !f.estimator.Given:
		return Estimator{}, nil
	}
	timeout := time.Minute
	if f.timeout.Given {
		var err error
		timeout, err = time.ParseDuration(strings.TrimSuffix(f.timeout.Text, "s") + "s")
		if err != nil || timeout <= 0 ||
			strings.Trim(f.timeout.Text, "0123456789.s") != "" {
			return Estimator{}, BadInput("--estimator-timeout", "%s is not a number of seconds above 0", suggest.Quote(f.timeout.Text))
		}
	}
	for _, s := range study.Along(base, axes, func(p core.Param) bool { return p.Key == "avm" }) {
		if avm := s.Get("avm"); avm == "" {
			return Estimator{}, BadInput("--estimator", "the %s market has no valuation algorithm to replace; the preset avm-mean has one",
				s.Market())
		} else if avm == "none" {
			return Estimator{}, BadInput("--estimator", "it replaces a valuation algorithm, and avm is none; "+
				"add --set avm=mean, and avm_share for how many follow it")
		}
	}
	return Estimator{f.estimator.Text, estimator.NewPool(f.estimator.Text, timeout)}, nil
}

// EstimatorFailure is the loss of one run to its estimator, which leaves earlier runs good.
type EstimatorFailure struct{ error }

func (f EstimatorFailure) Unwrap() error { return f.error }

// Serve has work do one run. What work made counts only if serve returns nil, or the stop of a formula.
func (o Estimator) Serve(ctx context.Context, runner experiment.Runner, point []core.Setting, work func(experiment.Runner) error) error {
	if o.Pool == nil {
		return work(runner)
	}
	one := o.Pool.ForRun(ctx, int(table.Number(point[len(point)-1].Value))) // its seed
	runner.Options = []core.Option{core.WithEstimator(one)}
	err := work(runner)
	late := one.End()
	stop, stopped := errors.AsType[*core.StopError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case stopped && stop.Unwrap() != nil:
		return EstimatorFailure{fmt.Errorf("%s, tick %d: %w", nameRun(point), stop.Tick, stop.Unwrap())}
	case late != nil:
		return EstimatorFailure{fmt.Errorf("%s: %w", nameRun(point), late)}
	}
	return err
}

func (o Estimator) Close(ctx context.Context) {
	if o.Pool != nil {
		o.Pool.Close(ctx)
	}
}

// NoteLastWords follows the message of an error with what its estimator said, if it is an estimator's.
func (a *App) NoteLastWords(err error) {
	if failure, is := errors.AsType[*estimator.Error](err); is && failure.LastWords == "" {
		a.Note("it wrote nothing to standard error")
	} else if is {
		a.Note("its last words:\n    %s", strings.ReplaceAll(failure.LastWords, "\n", "\n    "))
	}
}
