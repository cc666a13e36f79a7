// Package store keeps results in files: whole or not at all, each with the record of what made
// it. Tables pass through it as CSV, whatever their format on disk.
package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/suggest"
	"edem/internal/table"
)

// Record says what made a file. Written out, it is a scenario file with a [provenance] table.
// It holds no time, path or number of jobs, so the same work gives the same bytes.
type Record struct {
	Version    string
	Command    string // "run", for a row a tick; or "sweep" or "sensitivity", for a row a run
	Sweep      *experiment.Sweep
	Estimator  string // the command that valued the homes, if any; it is only ever compared and shown
	Every      int    // of a run
	Tick       int    // of a run, a link's tick that has a row besides; or 0
	Events     bool   // of a run, the file has a row for each bid and sale
	PlotColumn string // of a sweep's figure, if one was asked for
	Series     string // of a run's figure, the real series that it shows, as Text
	Year       string // with that, any --ticks-per-year
	Start      string // and the month of tick 0, in a market that has no key for it
	Column     string // of a sample, the result that it is about
	Reduced    bool   // of a sample, the file holds what all its runs come to
	Shard      Shard
	Columns    []table.Column

	computed  []table.Column // all that a run now gives, if that is more than the Columns
	unchecked bool           // format 1 saved an estimator's rows before it knew that they were in step
}

// RecordPath returns where the record of a file that cannot hold its own is kept.
func RecordPath(path string) string { return path + ".toml" }

// Vary returns the sweep's axes or ranges as they are written after --vary.
func (r Record) Vary() []string {
	vary := rangeTexts(r.Sweep.Ranges())
	for _, axis := range r.Sweep.Axes() {
		vary = append(vary, axis.String())
	}
	return vary
}

// TOML returns the record as a file.
func (r Record) TOML() []byte {
	// The app, which knows nothing of [provenance], then opens the first run of the file.
	base, _ := r.Sweep.Base().With(core.Setting{Key: "seed", Value: strconv.Itoa(r.Sweep.Seeds().At(0))}) // any seed is valid
	// And a release without formulas, which would ignore a varied one, refuses the record.
	var formulas []core.Setting
	for _, axis := range Varied(r.Sweep) {
		if p := axis.Param(); p.Formula {
			formulas = append(formulas, core.Setting{Key: p.Key, Value: axis.Value(0)})
		}
	}
	if first, err := base.With(formulas...); err == nil {
		base = first
	}
	file := newRecordFile(base, r.Version, r.Command)
	if r.Sweep.Ranges() != nil {
		file.value("runs", r.Sweep.Len())
	} else {
		file.text("seeds", r.Sweep.Seeds().String())
	}
	file.text("estimator", r.Estimator)
	if r.Command == "run" {
		file.value("every", r.Every)
		if r.Tick > 0 {
			file.value("tick", r.Tick)
		}
		if r.Events {
			file.text("rows", "events")
		}
	} else {
		file.list("vary", r.Vary())
		file.text("at", Horizons(r.Sweep))
		if !r.Reduced {
			file.text("shard", r.Shard.String())
		}
	}
	file.text("column", r.Column)
	file.text("plot_column", r.PlotColumn)
	file.text("series", r.Series)
	file.text("ticks_per_year", r.Year)
	file.text("first_month", r.Start)
	var types []string
	for _, c := range r.Columns {
		types = append(types, string(c.Type))
	}
	file.list("columns", table.Names(r.Columns))
	file.list("types", types)
	return file
}

// parseRecord reads the record of a sweep or a sample.
func parseRecord(source string, data []byte) (r Record, err error) {
	base, estimator, err := core.ParseRecord(source, data)
	if err != nil {
		return r, err
	}
	p := ProvenanceOf(data)
	r.Version, r.Command, r.Estimator, r.Shard = p.Text("version"), p.Text("command"), estimator, Whole
	r.unchecked = estimator != "" && p.format == "1"
	var sweepErr, shardErr, columnsErr error
	switch r.Command {
	case "":
		return r, refuse(source, 0, "this is not the record of a sweep: it has no [provenance] with a command")
	case "sweep":
		r.Sweep, sweepErr = parseSweep(base, p)
	case "sensitivity":
		r.Sweep, sweepErr = parseSample(base, p)
		r.Column, r.Reduced = p.Text("column"), p.Text("shard") == ""
	default:
		return r, refuse(source, 0, "this was written by edem %s, not by edem sweep", suggest.Quote(r.Command))
	}
	if !r.Reduced {
		r.Shard, shardErr = ParseShard(p.Text("shard"))
	}
	r.Columns, columnsErr = parseColumns(p.List("columns"), p.List("types"))
	if err := cmp.Or(sweepErr, shardErr, columnsErr); err != nil {
		return r, refuse(source, p.table.Line, "the record is damaged: %v", err)
	}
	for i, axis := range r.Sweep.Axes() { // format 1 called a column a number though it held a key's word
		if i < len(r.Columns) && r.Columns[i].Name == axis.Param().Key {
			r.Columns[i].Type = typeOf(axis)
		}
	}
	return r, nil
}

func parseSweep(base core.Scenario, p Provenance) (*experiment.Sweep, error) {
	seeds, err := experiment.ParseSeeds(p.Text("seeds"))
	if err != nil {
		return nil, err
	}
	sweep, err := experiment.ParseSweep(base, seeds, p.List("vary")...)
	if err != nil {
		return nil, err
	}
	return WithHorizons(sweep, p.Text("at"))
}

func parseColumns(names, types []string) ([]table.Column, error) {
	if len(names) == 0 || len(names) != len(types) || len(names) > 1000 {
		return nil, errors.New("its columns and types do not pair up")
	}
	columns := make([]table.Column, len(names))
	for i, name := range names {
		columns[i] = table.Column{Name: name, Type: table.Type(types[i])}
		if _, known := goTypes[columns[i].Type]; !known || !isWord(name) || slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("there is no column %s of type %s", suggest.Quote(name), suggest.Quote(types[i]))
		}
	}
	return columns, nil
}

// isWord reports whether text could be a column's name or a choice, which no spreadsheet would run.
func isWord(text string) bool {
	return text != "" && text[0] != '-' && strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789_-.") == ""
}

// difference says how another record's sweep differs from this one's, or "" if it does not.
// Shards aside; and a name, a version or an unused seed changes no result.
func (r Record) difference(other Record) string {
	ours, theirs, sampled := r.Sweep, other.Sweep, r.Sweep.Ranges() != nil
	how := cmp.Or(differs("its command", other.Command, r.Command), differs("its market", theirs.Base().Market(), ours.Base().Market()))
	if sampled || !sameAxes(ours.Axes(), theirs.Axes()) {
		how = cmp.Or(how, differs("its --vary", strings.Join(other.Vary(), " "), strings.Join(r.Vary(), " ")))
	}
	if sampled {
		how = cmp.Or(how, differs("its --runs", strconv.Itoa(theirs.Len()), strconv.Itoa(ours.Len())))
	} else {
		how = cmp.Or(how, differs("its --seeds", theirs.Seeds().String(), ours.Seeds().String()))
	}
	return cmp.Or(how, differs("its --at", Horizons(theirs), Horizons(ours)), differs("its --estimator", other.Estimator, r.Estimator),
		scenarioDifference(ours.Base(), theirs.Base(), Varied(ours), sampled))
}

// scenarioDifference passes over the varied keys, and the seed unless that picks a sample.
func scenarioDifference(ours, theirs core.Scenario, varied []experiment.Axis, sampled bool) string {
	for _, p := range slices.Concat(ours.Params(), theirs.Params()) {
		unused := p.Key == "seed" && !sampled || slices.ContainsFunc(varied, func(a experiment.Axis) bool { return a.Param().Key == p.Key })
		if how := differs("its "+p.Key, theirs.Get(p.Key), ours.Get(p.Key)); how != "" && !unused {
			return how
		}
	}
	if !slices.Equal(ours.Shocks(), theirs.Shocks()) {
		return "it has other shocks"
	}
	return ""
}

// differs returns "" if the two are the same.
func differs(what, theirs, ours string) string {
	if theirs == ours {
		return ""
	}
	return fmt.Sprintf("%s is %s, not %s", what, quoteOrNone(theirs), quoteOrNone(ours))
}

func quoteOrNone(text string) string {
	if text == "" {
		return "none"
	}
	return suggest.Quote(text)
}

// sameAxes takes a range and a list of the same values for the same.
func sameAxes(a, b []experiment.Axis) bool {
	return slices.EqualFunc(a, b, func(a, b experiment.Axis) bool {
		if a.String() == b.String() {
			return true
		}
		same := a.Param().Key == b.Param().Key && a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			same = a.Value(i) == b.Value(i)
		}
		return same
	})
}

// Shard is part Index, from 1, of Count. It takes every Count-th run, so that shards take equally
// long even when an axis makes runs slower.
type Shard struct{ Index, Count int }

// Whole is the shard that has every run.
var Whole = Shard{1, 1}

const maxShards = 1_000_000

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(before))
	count, countErr := strconv.Atoi(strings.TrimSpace(after))
	if indexErr != nil || countErr != nil || index < 1 || index > count || count > maxShards {
		return Shard{}, refuse("--shard", 0, "%s is not a shard; write I/N, as in 2/8, with I from 1 to N and N at most %d",
			suggest.Quote(text), maxShards)
	}
	return Shard{index, count}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Rows returns how many of a sweep's runs the shard has.
func (s Shard) Rows(runs int) int { return (runs - s.Index + s.Count) / s.Count }

// Run returns the number in the sweep of the shard's row, both from 0.
func (s Shard) Run(row int) int { return s.Index - 1 + row*s.Count }

func refuse(source string, line int, format string, args ...any) error {
	return &core.InputError{Source: source, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func isRefusal(err error) bool {
	_, refused := errors.AsType[*core.InputError](err)
	return refused
}
