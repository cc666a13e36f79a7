package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/suggest"
)

// scenariosAlong returns a sweep's first scenario, and that with each other value of some of its axes.
func scenariosAlong(sweep *experiment.Sweep, wanted func(core.Param) bool) []core.Scenario {
	return scenariosOver(sweep.Base(), store.Varied(sweep), wanted)
}

func scenariosOver(base core.Scenario, axes []experiment.Axis, wanted func(core.Param) bool) (all []core.Scenario) {
	points := [][]core.Setting{firstValues(axes)}
	for k, axis := range axes {
		for i := 1; i < axis.Len() && wanted(axis.Param()); i++ {
			point := firstValues(axes)
			point[k].Value = axis.Value(i)
			points = append(points, point)
		}
	}
	for _, point := range points {
		if s, err := base.With(point...); err == nil { // any other is refused when it is reached
			all = append(all, s)
		}
	}
	if all == nil {
		return []core.Scenario{base}
	}
	return all
}

func isFormula(p core.Param) bool { return p.Formula }

// knobsOf returns the keys of the scenarios' knobs: those that a formula of theirs reads, and the rest.
func knobsOf(scenarios ...core.Scenario) (read, unread []string) {
	for _, p := range scenarios[0].Params() {
		name, isKnob := strings.CutPrefix(p.Key, "knobs.")
		if isKnob && slices.ContainsFunc(scenarios, func(s core.Scenario) bool { return s.Reads(name) }) {
			read = append(read, p.Key)
		} else if isKnob {
			unread = append(unread, p.Key)
		}
	}
	return read, unread
}

// noteUnreadKnobs tells of what is likely a slip, as any name makes a new knob.
func (a *app) noteUnreadKnobs(scenarios ...core.Scenario) { a.noteUnread(knobsOf(scenarios...)) }

func (a *app) noteUnread(read, unread []string) {
	for _, key := range unread {
		a.note("no formula reads %s, so it changes nothing%s", key, suggest.Hint(key, read))
	}
}

// nameRun writes what sets a run apart, for a message.
func nameRun(sweep *experiment.Sweep, run int) string {
	var parts []string
	for _, setting := range sweep.Settings(run) {
		if setting.Key == "seed" {
			parts = append(parts, "seed "+setting.Value)
		} else if strings.ContainsAny(setting.Value, " ,(") {
			parts = append(parts, setting.Key+"="+suggest.Quote(setting.Value))
		} else {
			parts = append(parts, setting.Key+"="+setting.Value)
		}
	}
	return strings.Join(parts, ", ")
}

// stopOf returns nil unless an error is that a formula stopped a run.
func stopOf(err error) *core.StopError {
	stop, _ := errors.AsType[*core.StopError](err)
	return stop
}

// stops gathers the runs that formulas stopped, and the causes of the first few.
type stops struct {
	of     string // what comes before a run's name
	count  int
	causes []string
}

// add takes nil for a run that went to its end.
func (s *stops) add(sweep *experiment.Sweep, run int, stop *core.StopError) {
	const mostCauses = 3
	if stop == nil {
		return
	}
	s.count++
	if s.count <= mostCauses {
		s.causes = append(s.causes, s.of+nameRun(sweep, run)+": "+stop.Error())
	}
}

func (a *app) noteCauses(s *stops) {
	for _, cause := range s.causes {
		a.note("%s", cause)
	}
}

func countStopped(stopped, runs int) string {
	return fmt.Sprintf("a formula stopped %s of %s runs", number.Count(stopped), number.Count(runs))
}

// rehearse finds out, before any frame is drawn, whether a formula stops a run that is to be filmed.
func rehearse(ctx context.Context, s core.Scenario, from, to int) error {
	shocked := slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool {
		p, _ := s.Param(shock.Key)
		return p.Formula
	})
	if !shocked && !slices.ContainsFunc(s.Params(), isFormula) {
		return nil
	}
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	for ; err == nil && sim.Tick() < to; err = cmp.Or(sim.Err(), ctx.Err()) {
		if sim.WarmUp(1) == 1 {
			sim.Step()
		}
	}
	if stop := stopOf(err); stop != nil && stop.Tick-1 > from {
		return fmt.Errorf("%w; --to %d films what came before", stop, stop.Tick-1)
	}
	return err
}
