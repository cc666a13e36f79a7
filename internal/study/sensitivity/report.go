package sensitivity

import (
	"fmt"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

func (a *analysis) Report() study.Report {
	shares, err := a.indices.Shares()
	counted, leftOut := a.indices.Groups()
	r := study.Report{Figures: []plot.Figure{Figure(a.Sweep, a.column, shares, leftOut)}, Tables: []study.Table{a.table(shares)}}
	r.Title = r.Figures[0].Title
	if leftOut > 0 {
		note := fmt.Sprintf("%s of %s groups of runs are left out, as a run in each has no %s",
			number.Count(leftOut), number.Count(counted+leftOut), a.column)
		if a.stopped > 0 {
			note += " (" + sweep.CountStopped(a.stopped, a.queue.Used) + ")"
		}
		r.Notes = append(r.Notes, note)
	}
	if err != nil {
		r.Lacking = study.Refuse(a.column, "%v", err)
		return r
	}
	r.Answer = ranking(Ranked(a.Sweep, shares), a.queue.Used == a.Sweep.Len())
	r.Notes = append(r.Notes, "these are shares of the variance of "+a.column+", over "+number.Count(a.queue.Used)+" runs; "+
		"other ranges would give other shares, and chance's total is all that the seed still decides once every key is fixed")
	if slices.ContainsFunc(shares, func(share experiment.Share) bool { return share.First.High-share.First.Low > 0.3 }) {
		r.Notes = append(r.Notes, "some intervals are wide; four times the runs would about halve them")
	}
	return r
}

// table has empty cells while there are no shares.
func (a *analysis) table(shares []experiment.Share) study.Table {
	t := study.Table{Name: "indices", Columns: table.Named(table.Text, "key")}
	t.Columns = append(t.Columns, table.Named(table.Real, "first first_low first_high total total_low total_high")...)
	for i, setting := range a.Point(0) {
		cells := make([]string, len(t.Columns)-1)
		if shares != nil {
			first, total := shares[i].First, shares[i].Total
			cells = table.NumberCells(first.Value, first.Low, first.High, total.Value, total.Low, total.High)
		}
		t.Rows = append(t.Rows, append([]string{setting.Key}, cells...))
	}
	return t
}

// ranking names a leader only if its interval lies above all the others.
func ranking(bars plot.Shares, done bool) string {
	words := "Within these ranges, "
	if !done {
		words = "So far, within these ranges, "
	}
	var rivals []string
	for _, bar := range bars[1:] {
		if bar.Counted().High >= bars[0].Counted().Low {
			rivals = append(rivals, "“"+bar.Label+"”")
		}
	}
	if rivals == nil {
		return words + "“" + bars[0].Label + "” matters most, with a share of " + bars[0].Counted().Text() + "."
	}
	others := strings.Join(rivals, " and ")
	if len(rivals) > 2 {
		others = number.Count(len(rivals)) + " others"
	}
	return words + "nothing clearly matters most: the interval of “" + bars[0].Label + "” overlaps with " + others + "."
}
