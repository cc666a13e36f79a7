package core

import (
	"fmt"
	"strings"

	"edem/core/internal/market"
	"edem/internal/number"
)

// StopError says why a run could not go on: a formula gave what the market cannot use, or its Estimator failed.
type StopError struct {
	Tick    int    // at which that happened; 0 in a warm-up
	Key     string // such as "rules.bid"
	Formula string // a user's text; "" for an estimator
	Inputs  []Fact // what the formula read
	Cause   string

	err error
}

// Error names the tick, the formula, the cause and the inputs.
func (e *StopError) Error() string {
	const mostShown = 200 // bytes of a formula
	text := "the run stopped at tick " + number.Count(e.Tick) + ": " + e.Key
	if len(e.Formula) > mostShown {
		text += fmt.Sprintf(" = %q", strings.ToValidUTF8(e.Formula[:mostShown], "")+"…")
	} else if e.Formula != "" {
		text += fmt.Sprintf(" = %q", e.Formula)
	}
	text += ": " + e.Cause
	separator := "; it read "
	for _, input := range e.Inputs {
		text, separator = text+separator+input.Label+" = "+input.Text, ", "
	}
	return text
}

// Unwrap returns the Estimator's error, or nil.
func (e *StopError) Unwrap() error { return e.err }

// Err returns a *[StopError] once the run has stopped, and otherwise nil. A stopped run still counts its
// ticks, so that loops over them end, but nothing happens in it and its rows are empty.
func (s *Simulation) Err() error {
	if s.stop == nil {
		return nil
	}
	return s.stop
}

func (s *Simulation) checkForStop() {
	if f := s.formulas.failure(); f != nil {
		s.stop = &StopError{Tick: s.tick, Key: f.Key, Formula: f.Text, Inputs: s.formulas.read(f.Key, &f.Working), Cause: f.Cause}
	} else if e, given := s.options.Estimator.(*checkedEstimator); given {
		if err := e.failure(s.tick >= s.scenario.Ticks()); err != nil {
			s.stop = &StopError{Tick: s.tick, Key: s.settings.(market.Estimated).Algorithm().Key, Cause: err.Error(), err: err}
		}
	}
}
