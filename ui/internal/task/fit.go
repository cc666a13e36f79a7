package task

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
)

// Fit describes a fit. Each run gives its moments. The checks follow the exploring runs, and their
// settings depend on what those gave, so at first there are none.
func Fit(ranged *experiment.Sweep, target fit.Target, ticksPerYear, runs int, checks [][]core.Setting) Spec {
	var points strings.Builder
	for _, point := range checks {
		for _, s := range point {
			points.WriteString(s.Key + "=" + s.Value + " ")
		}
		points.WriteString("\n")
	}
	more := []string{target.String(), strconv.Itoa(ticksPerYear), strconv.Itoa(runs), points.String()}
	for _, r := range ranged.Ranges() {
		more = append(more, r.String())
	}
	return describe("fit", ranged, more...)
}

func openFit(base core.Scenario, parts []string) (Do, error) {
	target, err := fit.ParseTarget(parts[0])
	if err != nil {
		return nil, err
	}
	ranges, err := experiment.ParseRanges(base, parts[4:]...)
	if err != nil {
		return nil, err
	}
	ticksPerYear, _ := strconv.Atoi(parts[1])
	runs, _ := strconv.Atoi(parts[2]) // 0 is refused
	var checks [][]core.Setting
	for line := range strings.Lines(parts[3]) {
		var point []core.Setting
		for field := range strings.FieldsSeq(line) {
			key, value, _ := strings.Cut(field, "=")
			point = append(point, core.Setting{Key: key, Value: value})
		}
		checks = append(checks, point)
	}
	f, err := fit.New(base, target, ticksPerYear, runs, ranges...)
	return func(ctx context.Context, runner experiment.Runner, run int) ([]float64, error) {
		_, exploring, _ := f.Runs()
		if run >= exploring+len(checks) {
			return nil, errors.New("the fit has no such run")
		} else if run >= exploring {
			return f.Simulate(ctx, runner, run, checks[run-exploring])
		}
		return f.Simulate(ctx, runner, run, f.Point(run))
	}, err
}
