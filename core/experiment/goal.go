package experiment

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/internal/formula"
	"edem/core/internal/portable"
	"edem/internal/table"
)

// Goal is what a search is after. Its formulas read a run's row in a sweep: the varied keys, a knob by its
// bare name unless a column has that, seed, tick and the Columns.
type Goal struct {
	Score    string // its mean over seeds is made least, or with Maximize greatest
	Maximize bool
	SuchThat string // must be true in four seeds of five; "" for no condition
}

// mostSeeds is the share of seeds in which a point must pass.
const mostSeeds = 0.8

// Trial is what a Goal makes of one run.
type Trial struct {
	Score  float64 // NaN if the run stopped, or the formula has no answer or gives nothing
	Passes bool    // it has a Score, and the condition is true
}

// judge holds a Goal's formulas, compiled.
type judge struct {
	names           []string
	score, suchThat *formula.Program
}

func newJudge(goal Goal, ranges []Range, sweep *Sweep) (j judge, err error) {
	keys := make([]table.Column, len(ranges))
	for i, r := range ranges {
		name, isKnob := strings.CutPrefix(r.param.Key, "knobs.")
		if _, lacking := sweep.columnIndex(name); r.list == nil && (!isKnob || lacking != nil) {
			keys[i].Name = name
		}
	}
	columns := table.SweepColumns(keys, sweep)
	j.names = table.Names(columns[:len(columns)-1]) // the regime is a word
	key := "minimize"
	if goal.Maximize {
		key = "maximize"
	}
	j.score, err = j.compile(key, goal.Score)
	if err == nil && goal.SuchThat != "" {
		j.suchThat, err = j.compile("such-that", goal.SuchThat)
	}
	return j, err
}

func (j judge) compile(key, text string) (*formula.Program, error) {
	program, err := formula.Compile(text, formula.Scope{Numbers: j.names})
	if m, mistaken := errors.AsType[*formula.Mistake](err); mistaken {
		return nil, &core.InputError{Key: key, Cause: m.Error(), Mistake: m}
	}
	return program, err
}

// chance is a stream that starts from a run's seed.
type chance uint64

func (c *chance) Unit() float64 {
	*c = chance(portable.Mix(uint64(*c) + 0x9e3779b97f4a7c15))
	return portable.Unit(uint64(*c))
}

// trial takes a run's settings, of which the seed is last.
func (j judge) trial(settings []core.Setting, result Result) Trial {
	var in formula.Inputs
	for _, setting := range settings {
		value, _ := strconv.ParseFloat(setting.Value, 64) // no formula reads a word
		in.Numbers = append(in.Numbers, value)
	}
	in.Chance = new(chance(in.Numbers[len(settings)-1]))
	in.Numbers = append(append(in.Numbers, float64(result.Tick)), result.Values...)
	if result.Regime == Stopped {
		return Trial{Score: math.NaN()}
	}
	score, _ := j.score.Run(&in)
	holds := 1.0
	if j.suchThat != nil {
		holds, _ = j.suchThat.Run(&in)
	}
	return Trial{score, !math.IsNaN(score) && !math.IsNaN(holds) && holds != 0}
}
