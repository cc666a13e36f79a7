package cli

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

// estimatorFlags are the only way to have edem start a user's program.
type estimatorFlags struct{ estimator, timeout once }

func (f *estimatorFlags) declare(cmd *cobra.Command) {
	cmd.Flags().Var(&f.estimator, "estimator", "put `COMMAND` in the place of the scenario's avm: a line of JSON in, a number out")
	cmd.Flags().Var(&f.timeout, "estimator-timeout", "wait so many `SECONDS` for each of its answers (default 60)")
}

// outsider is the program of --estimator. Its zero value stands for none.
type outsider struct {
	command string
	pool    *estimator.Pool
}

// parseEstimator starts nothing. The caller must close the outsider.
func (f *estimatorFlags) parseEstimator(base core.Scenario, axes []experiment.Axis) (outsider, error) {
	switch {
	case !f.estimator.given && f.timeout.given:
		return outsider{}, badInput("--estimator-timeout", "it needs --estimator, the command to wait for")
	case !f.estimator.given:
		return outsider{}, nil
	}
	timeout := time.Minute
	if f.timeout.given {
		var err error
		timeout, err = time.ParseDuration(strings.TrimSuffix(f.timeout.text, "s") + "s")
		if err != nil || timeout <= 0 ||
			strings.Trim(f.timeout.text, "0123456789.s") != "" {
			return outsider{}, badInput("--estimator-timeout", "%s is not a number of seconds above 0", suggest.Quote(f.timeout.text))
		}
	}
	for _, s := range study.Along(base, axes, func(p core.Param) bool { return p.Key == "avm" }) {
		if avm := s.Get("avm"); avm == "" {
			return outsider{}, badInput("--estimator", "the %s market has no valuation algorithm to replace; the preset avm-mean has one",
				s.Market())
		} else if avm == "none" {
			return outsider{}, badInput("--estimator", "it replaces a valuation algorithm, and avm is none; "+
				"add --set avm=mean, and avm_share for how many follow it")
		}
	}
	return outsider{f.estimator.text, estimator.NewPool(f.estimator.text, timeout)}, nil
}

func hasAVM(sweep *experiment.Sweep) bool {
	s, err := sweep.Scenario(0)
	return err == nil && s.Get("avm") != "" && s.Get("avm") != "none"
}

// estimatorFailure is the loss of one run to its estimator, which leaves earlier runs good.
type estimatorFailure struct{ error }

func (f estimatorFailure) Unwrap() error { return f.error }

// serve has work do one run. What work made counts only if serve returns nil, or the stop of a formula.
func (o outsider) serve(ctx context.Context, runner experiment.Runner, point []core.Setting, work func(experiment.Runner) error) error {
	if o.pool == nil {
		return work(runner)
	}
	one := o.pool.ForRun(ctx, int(table.Number(point[len(point)-1].Value))) // its seed
	runner.Options = []core.Option{core.WithEstimator(one)}
	err := work(runner)
	late := one.End()
	stop, stopped := errors.AsType[*core.StopError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case stopped && stop.Unwrap() != nil:
		return estimatorFailure{fmt.Errorf("%s, tick %d: %w", nameRun(point), stop.Tick, stop.Unwrap())}
	case late != nil:
		return estimatorFailure{fmt.Errorf("%s: %w", nameRun(point), late)}
	}
	return err
}

func (o outsider) close(ctx context.Context) {
	if o.pool != nil {
		o.pool.Close(ctx)
	}
}

// noteLastWords follows the message of an error with what its estimator said, if it is an estimator's.
func (a *app) noteLastWords(err error) {
	if failure, is := errors.AsType[*estimator.Error](err); is && failure.LastWords() == "" {
		a.note("it wrote nothing to standard error")
	} else if is {
		a.note("its last words:\n    %s", strings.ReplaceAll(failure.LastWords(), "\n", "\n    "))
	}
}
