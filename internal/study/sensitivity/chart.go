package sensitivity

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study/words"
)

// Figure draws the Sobol indices of a column. There may be no shares yet. Its one panel is the Ranked bars.
func Figure(sample *experiment.Sweep, column string, shares []experiment.Share, leftOut int) plot.Figure {
	base := sample.Base()
	var varied []string
	for _, r := range sample.Ranges() {
		varied = append(varied, r.Param().Key)
	}
	f := plot.Figure{
		Title:    strings.TrimSuffix(words.Column(base, column, sample.Columns()...), ", %") + ": what matters",
		Subtitle: words.Settings(base, varied...) + "; " + number.Count(sample.Len()) + " runs",
		Panels:   []plot.Panel{Ranked(sample, shares)},
		Notes: []string{"Shares of the variance, with 95% intervals: what each explains alone (Sobol's first-order index), " +
			"and in all, with the others (the total index). " +
			"The thick bars count nothing twice, but as estimates they may add up to over 100%. " +
			"A key's total is large if the key only reshuffles the luck."},
	}
	if !slices.Contains(varied, "ticks") {
		f.Subtitle += " of " + words.Length(base, base.Ticks())
	}
	if leftOut > 0 {
		f.Notes = append(f.Notes, "Groups of runs left out, as one has no value: "+number.Count(leftOut))
	}
	return f
}

// Ranked returns the bars of each key and of chance, the largest share first.
//
// A key's share is its first-order index and chance's is its total, so that nothing counts twice. A key's total
// would mislead: one that only reshuffles the random draws has all of chance's share in it.
func Ranked(sample *experiment.Sweep, shares []experiment.Share) (bars plot.Shares) {
	base, ranges := sample.Base(), sample.Ranges()
	if shares == nil {
		unknown := experiment.Estimate{Value: math.NaN()}
		shares = slices.Repeat([]experiment.Share{{First: unknown, Total: unknown}}, len(ranges)+1)
	}
	for i, share := range shares {
		bar := plot.Share{Label: "Chance", Detail: "any seed", ByTotal: true, Colour: plot.Orange}
		if i < len(ranges) {
			bar = plot.Share{Label: words.Varied(base, ranges[i].Param()), Detail: tried(base, ranges[i]), Colour: plot.Blue}
		}
		bar.Alone, bar.Total = plot.Estimate(share.First), plot.Estimate(share.Total)
		bars = append(bars, bar)
	}
	slices.SortStableFunc(bars, func(a, b plot.Share) int { return cmp.Compare(b.Counted().Value, a.Counted().Value) })
	return bars
}

// tried names a range's key and its values.
func tried(s core.Scenario, r experiment.Range) string {
	p := r.Param()
	if p.Choices == nil && !p.Formula {
		return p.Key + " = " + plot.Minus(r.At(0)) + " to " + plot.Minus(r.At(1))
	}
	list, _ := experiment.ParseAxis(s, r.String()) // a list is written alike in both
	return p.Key + " = " + number.Count(list.Len()) + " choices"
}
