package lab

import (
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/table"
	"edem/ui/internal/record"
	"edem/ui/internal/task"
)

// MaxFitRuns keeps each new estimate, which goes through all the runs so far, within a frame or two.
const MaxFitRuns = 20_000

// Subject is what a fit is to resemble.
type Subject struct {
	Target       fit.Target
	TicksPerYear int    // 0 in a market with a calendar
	Title        string // a country, or a file's text in quotation marks, which no spreadsheet takes for a formula
	Flags        string // that name it to edem fit, as shell.Command wrote them
	Start        string // its first month, if it is a series
}

func (s Subject) fields() []record.Field {
	return []record.Field{
		{"target", s.Target.String()}, {"ticks-per-year", strconv.Itoa(s.TicksPerYear)},
		{"title", s.Title}, {"flags", s.Flags}, {"start", s.Start},
	}
}

func subjectOf(values map[string]string) (s Subject, err error) {
	if values["target"] == "" {
		return s, nil
	}
	s = Subject{Title: values["title"], Flags: values["flags"], Start: values["start"]}
	s.TicksPerYear, _ = strconv.Atoi(values["ticks-per-year"])
	s.Target, err = fit.ParseTarget(values["target"])
	return s, err
}

// Same reports whether two subjects are one. A target may hold NaN, which == would not match.
func (s Subject) Same(other Subject) bool {
	return record.Write("", s.fields()...) == record.Write("", other.fields()...)
}

// Fit looks for the settings that make series like a real one.
type Fit struct {
	Job
	fit *fit.Fit

	posterior *fit.Posterior
	pending   error // why there is no posterior
	counted   int   // the runs that it is of
}

// StartFit does so many runs, with each key sampled from its "LOW:HIGH".
func StartFit(s core.Scenario, subject Subject, runs int, ranges ...Range) (*Fit, error) {
	return start(plan{scenario: s, subject: subject, runs: runs, ranges: ranges}, newFit)
}

// RestoreFit returns the fit of a record.
func RestoreFit(text string) (*Fit, error) { return restore(text, newFit) }

func newFit(p plan) (*Fit, error) {
	if p.runs > MaxFitRuns {
		return nil, &core.InputError{Cause: "the app fits with up to " + number.Count(MaxFitRuns) + " runs, and edem fit with more"}
	}
	ranges, err := experiment.ParseRanges(p.scenario, Texts(p.ranges)...)
	if err != nil {
		return nil, err
	}
	f := &Fit{}
	f.fit, err = fit.New(p.scenario, p.subject.Target, p.subject.TicksPerYear, p.runs, ranges...)
	if err != nil {
		return nil, err
	}
	ranged, err := experiment.NewSensitivity(f.fit.Base(), MaxRuns, ranges...)
	if err != nil {
		return nil, err
	}
	spec := func(checks [][]core.Setting) task.Spec {
		return task.Fit(ranged, p.subject.Target, p.subject.TicksPerYear, p.runs, checks)
	}
	_, exploring, total := f.fit.Runs()
	f.Job = Job{plan: p, spec: spec(nil), order: inOrder(total), numbers: make([][]float64, total),
		sweep: ranged, settle: f.refresh, accept: func(int, []float64) {}, firstPart: exploring}
	f.secondPart = func() (task.Spec, error) {
		f.refresh()
		if f.posterior == nil {
			return "", f.pending
		}
		var checks [][]core.Setting
		for run := exploring; run < total; run++ {
			checks = append(checks, f.fit.Point(run))
		}
		return spec(checks), nil
	}
	f.posterior, f.pending = f.fit.Posterior()
	return f, nil
}

func (f *Fit) refresh() {
	told, _, _ := f.fit.Runs()
	for told < len(f.numbers) && f.numbers[told] != nil && f.fit.Tell(f.numbers[told]) {
		told++
	}
	// A few more runs among many would change nothing that can be seen.
	if told > f.counted && (told == f.firstPart || !f.Running() || 50*(told-f.counted) > told) {
		f.posterior, f.pending = f.fit.Posterior()
		f.counted = told
	}
}

// Plan returns what it was given.
func (f *Fit) Plan() (subject Subject, runs int, ranges []Range) {
	return f.plan.subject, f.plan.runs, f.plan.ranges
}

// Ranges returns those that it samples.
func (f *Fit) Ranges() []experiment.Range { return f.sweep.Ranges() }

// Posterior returns what the runs so far allow, or nil if they are too few.
func (f *Fit) Posterior() *fit.Posterior { return f.posterior }

// Verdict returns what the runs so far say, or only why they say nothing. No key is identified before it has been checked.
func (f *Fit) Verdict() fit.Verdict {
	if f.posterior == nil {
		return fit.Verdict{Headline: f.pending.Error()}
	}
	return f.posterior.Verdict()
}

// CSV returns the estimates as edem fit writes parameters.csv, each with its doubt, and with the series' name and the verdict.
func (f *Fit) CSV() []byte {
	file, v := []byte("key,median,low,high,identified,doubt,series,verdict\n"), f.Verdict()
	if f.posterior == nil {
		return file
	}
	for _, p := range f.posterior.Parameters {
		cells := []string{p.Key, p.Median, p.Low, p.High, strconv.FormatBool(p.Identified), string(p.Doubt), f.plan.subject.Title}
		for _, cell := range cells {
			file = append(table.AppendText(file, cell), ',')
		}
		file = append(table.AppendText(file, strings.Join(append([]string{v.Headline}, v.Misses...), " ")), '\n')
	}
	return file
}
