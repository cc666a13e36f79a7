package jobs

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
)

// fromFormat1 gives a plan to an experiment that was stored as loose values, and lays its results out as its study now does.
func (k *Kept) fromFormat1(kind string, values map[string]string) error {
	p := study.Plan{Kind: kind, Scenario: k.Plan.Scenario}
	for _, key := range []string{"runs", "column", "original", "target", "ticks-per-year", "title", "flags", "start"} {
		p = p.With(strings.ReplaceAll(key, "-", "_"), values[key])
	}
	if seeds := values["seeds"]; seeds != "" {
		p = p.With("seeds", "1-"+seeds)
	}
	for i := 1; values["vary"+strconv.Itoa(i)] != ""; i++ {
		p = p.With("vary", append(p.List("vary"), asDecimals(p.Scenario, values["vary"+strconv.Itoa(i)])))
	}
	switch kind {
	case "sweep":
		p = p.With("plot_column", study.FigureColumn(p.Scenario))
	case "sensitivity":
		p = p.With("alone", true)
	}
	job, err := Open(p)
	if err != nil {
		return err
	}
	k.Plan, k.migrated = job.Plan, true
	for i := 0; i < len(k.results) && kind == "sweep"; i++ {
		k.results[i].numbers = sweepRow(job, k.results[i].numbers)
	}
	return nil
}

// sweepRow drops the level and a spare number that followed the tick. It gives no value to the columns that the market has
// gained since, which come before the scenario's measures and the statistics.
func sweepRow(job *Job, stored []float64) []float64 {
	layout, after := job.Study.Layout(), len(experiment.Statistics())
	for _, p := range job.Scenario().Params() {
		if strings.HasPrefix(p.Key, "measures.") {
			after++
		}
	}
	if len(stored) < after+3 {
		return nil
	}
	row := slices.Delete(stored, 1, 3)
	missing := len(layout.Columns) - len(layout.Keys(0)) - 1 - len(row)
	return slices.Insert(row, len(row)-after, slices.Repeat([]float64{math.NaN()}, max(0, missing))...)
}

var threeDecimals = regexp.MustCompile(`\d+\.\d{3}\b`)

// asDecimals respells values such as 50.000, which format 1 stored as typed and read as 50, and which now have two readings.
func asDecimals(s core.Scenario, text string) string {
	key, _, _ := strings.Cut(text, "=")
	p, _ := s.Param(key)
	return threeDecimals.ReplaceAllStringFunc(text, func(value string) string {
		if _, err := p.Parse(value); err != nil {
			return value + "0"
		}
		return value
	})
}
