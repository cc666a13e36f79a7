// Package claims is the study that computes the paper's numbers afresh.
package claims

import (
	"context"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/reference"
	"edem/internal/study"
	"edem/internal/table"
)

// Kind is the reproduction. Its plan needs no scenario.
var Kind = &study.Kind{
	Name: "claims", Open: open,
	Question: "Reproduce the paper", Invitation: "Compute every number in the paper afresh, here and now.",
}

// reproduction numbers the runs of the paper's experiments on from one to the next. Each gives its evidence.
type reproduction struct {
	parts    []experiment.Study
	evidence [][][]float64 // by part, then run
	runs     int
}

func open(study.Plan) (study.Study, error) {
	parts, err := experiment.Paper(experiment.Seeds{})
	r := &reproduction{parts: parts}
	for _, part := range parts {
		r.runs += part.Sweep.Len()
		r.evidence = append(r.evidence, make([][]float64, part.Sweep.Len()))
	}
	return r, err
}

func (r *reproduction) Plan() study.Plan         { return study.Plan{Kind: "claims"} }
func (r *reproduction) Runs() (ready, total int) { return r.runs, r.runs }
func (r *reproduction) Point(int) []core.Setting { return nil }
func (r *reproduction) Layout() study.Layout     { return study.Numbered() }

func (r *reproduction) locate(run int) (part, within int) {
	for run >= r.parts[part].Sweep.Len() {
		run -= r.parts[part].Sweep.Len()
		part++
	}
	return part, run
}

func (r *reproduction) Do(ctx context.Context, runner experiment.Runner, run int, _ []core.Setting) ([]float64, error) {
	part, run := r.locate(run)
	_, evidence, err := runner.Evidence(ctx, r.parts[part], run, nil)
	if err != nil {
		return nil, err
	}
	return evidence, nil
}

func (r *reproduction) Take(run int, numbers []float64) error {
	part, run := r.locate(run)
	r.evidence[part][run] = numbers
	return nil
}

func (r *reproduction) Report() study.Report {
	var ours []experiment.Claim
	for i, evidence := range r.evidence {
		if slices.ContainsFunc(evidence, func(e []float64) bool { return e == nil }) {
			evidence = nil
		}
		ours = append(ours, r.parts[i].Claims(evidence)...)
	}
	claims, matched := reference.Claims(ours), 0
	listing := study.Table{Name: "The paper's claims", Columns: table.Named(table.Text, "Claim Paper Ours Match")}
	for _, claim := range claims {
		run, _, _ := strings.Cut(claim.Name, ".")
		value, verdict := "…", ""
		if !math.IsNaN(claim.Value) {
			value, verdict = number.Exact(number.Round(claim.Value, 10)), "✗ no"
		}
		if claim.Match() {
			verdict = "✓ yes"
			matched++
		}
		label := strings.Replace(run, "run", "Run ", 1) + ": " + claim.Label
		listing.Rows = append(listing.Rows, []string{label, number.Exact(number.Round(claim.Reference, 10)), value, verdict})
	}
	title := number.Count(matched) + " of the paper's " + number.Count(len(claims)) + " numbers matched, to one part in a billion"
	return study.Report{Title: title, Listing: listing, Tables: []study.Table{Table(claims)}}
}

// Table is claims.csv.
func Table(claims []reference.Claim) study.Table {
	columns, rows := reference.Rows(claims)
	return study.Table{Name: "claims", Columns: columns, Rows: rows}
}
