package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/study"
	"edem/internal/suggest"
)

func isFormula(p core.Param) bool { return p.Formula }

// noteUnread tells of what is likely a slip, as any name makes a new knob.
func (a *app) noteUnread(read, unread []string) {
	for _, key := range unread {
		a.note("no formula reads %s, so it changes nothing%s", key, suggest.Hint(key, read))
	}
}

// nameRun writes what sets a run apart, for a message.
func nameRun(point []core.Setting) string {
	var parts []string
	for _, setting := range point {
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

// stops gathers the runs that formulas stopped, and the causes of the first few.
type stops struct {
	of     string // what comes before a run's name
	count  int
	causes []string
}

// add takes nil for a run that went to its end.
func (s *stops) add(point []core.Setting, stop *core.StopError) {
	const mostCauses = 3
	if stop == nil {
		return
	}
	s.count++
	if s.count <= mostCauses {
		s.causes = append(s.causes, s.of+nameRun(point)+": "+stop.Error())
	}
}

func (a *app) noteCauses(s *stops) {
	for _, cause := range s.causes {
		a.note("%s", cause)
	}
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
	if stop := study.StopOf(err); stop != nil && stop.Tick-1 > from {
		return fmt.Errorf("%w; --to %d films what came before", stop, stop.Tick-1)
	}
	return err
}
