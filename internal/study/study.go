// Package study is what every experiment has in common. A [Plan] says what to do. Its [Kind] opens it as a
// [Study], which yields numbered runs, takes their results in any order, and gives a [Report].
// The command line adds a journal on disk, and the app a pool of workers; neither knows one kind from another.
package study

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"edem/core"
	"edem/core/experiment"
)

// Study is a plan under way. Only Do may be called from many goroutines.
type Study interface {
	// Plan is in standard form, and opens as the same study.
	Plan() Plan
	// Runs returns how many runs can be done with the results so far, and how many there are in all.
	// The total may fall once the study has enough.
	Runs() (ready, total int)
	// Point returns what sets a ready run apart, with its seed last.
	Point(run int) []core.Setting
	// Do does a run, and needs no earlier result. If a formula stops the run, it returns the numbers
	// that stand for that together with the *core.StopError. Any other error comes without numbers.
	Do(ctx context.Context, runner experiment.Runner, run int, point []core.Setting) ([]float64, error)
	// Take is given what Do returned, once for each run. It returns ErrDamaged for anything else.
	Take(run int, numbers []float64) error
	// Layout is the table in which the runs' numbers are kept.
	Layout() Layout
	// Report is of the results so far.
	Report() Report
}

// ErrDamaged is the error for stored numbers that no run could have given.
var ErrDamaged = errors.New("its results are damaged")

// Kind is one kind of study, with all that the command line and the app need to offer it.
type Kind struct {
	Name   string
	Noun   string // if the name is none
	Open   func(Plan) (Study, error)
	Inputs []Input // each is a flag and a field of the form

	Question, Invitation string // of its button in the app, and the sentence above that; "" if the app lacks it

	Usage, Summary, Help, Example string // of its command; "" if it has none
	Output                        Output
	Splits                        bool // its command takes --shard and --estimator
	Since                         int  // the format from which its stored runs are those that it does now
}

// Output is what a command's --out names.
type Output int

// The outputs.
const (
	ATable    Output = iota // the report's first
	TheRuns                 // as their Layout has them
	AScenario               // the report's Best
	AFolder                 // all of the report
)

// IsTable reports whether the output is a file of rows, or else standard output.
func (o Output) IsTable() bool { return o == ATable || o == TheRuns }

// Input is a field of a plan that the user gives.
type Input struct {
	Key     string // the flag's name has hyphens for its underscores
	Type    InputType
	Label   string // in the form
	Help    string // of the flag, with the name of its value in backquotes
	Default string
	Rival   string // a flag or a setting which, once given, keeps a record from filling this one in
}

// InputType says how an Input is written.
type InputType int

// The types of input.
const (
	Text   InputType = iota
	Count            // a whole number from 1
	Seeds            // as experiment.ParseSeeds reads them
	Ranges           // a list, each as experiment.ParseRange reads it
	Axes             // a list, each as experiment.ParseAxis reads it
	Column           // of a sweep
)

// Vary is the input of a study that draws its runs from ranges.
var Vary = Input{Key: "vary", Type: Ranges, Help: "give a key a range, as `KEY=LOW:HIGH`, or KEY=A,B,C for choices; may be repeated"}

// Runs is the input that says how many of those there are.
func Runs(usual int) Input {
	return Input{Key: "runs", Type: Count, Label: "Runs in all", Default: strconv.Itoa(usual), Help: "do at most `N` runs in all"}
}

// Refuse returns an error that is the user's to mend. The key may be "".
func Refuse(key, format string, args ...any) error {
	return &core.InputError{Key: key, Cause: fmt.Sprintf(format, args...)}
}

// StopOf returns nil unless an error is that a formula stopped a run.
func StopOf(err error) *core.StopError {
	stop, _ := errors.AsType[*core.StopError](err)
	return stop
}
