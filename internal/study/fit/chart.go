package fit

import (
	"math"
	"strings"

	"edem/core/experiment"
	inference "edem/core/fit"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/table"
)

// mostBins is how many a key's histogram has, unless the key has fewer whole values.
const mostBins = 20

// KeysFigure draws what the data allow each key to be. There may be no keys and no sample yet, and early is set while runs come in.
func KeysFigure(ranges []experiment.Range, keys []inference.Parameter, sample []inference.Draw, early bool) plot.Figure {
	all := plot.Intervals{Header: []string{"Key", "Tried", "Median", "90% interval", "Identified"}}
	for i, r := range ranges {
		v := blank(r)
		if keys != nil {
			for _, draw := range sample {
				v.Weights[max(0, min(int(draw.Place[i]*float64(len(v.Weights))), len(v.Weights)-1))] += draw.Weight
			}
			judge(&v, keys[i], early)
		}
		all.Rows = append(all.Rows, v)
	}
	return plot.Figure{
		Title: "Which settings come nearest to the data", Panels: []plot.Panel{all},
		Subtitle: "Beforehand every value in a range was as likely as any other, which is the dashed line. " +
			"The bars show where the runs nearest to the data lie, and under them are the 90% interval and the median.",
	}
}

// blank returns a key's range, of which nothing is known.
func blank(r experiment.Range) plot.Interval {
	p, bins := r.Param(), float64(mostBins)
	v := plot.Interval{Label: p.Label, Text: "–", Low: math.NaN(), Point: math.NaN()}
	v.Least, v.Most = table.Number(r.At(0)), table.Number(r.At(1))
	if p.Label != strings.TrimPrefix(p.Key, "knobs.") { // the verdict and the command name it by its key
		v.Label += " · " + p.Key
	}
	if p.Whole {
		bins = min(bins, v.Most-v.Least+1)
	}
	from, to := plot.Minus(number.Short(v.Least)), plot.Minus(number.Short(v.Most))
	v.Under, v.Cells, v.Weights = [3]string{from, "", to}, []string{v.Label, from + " to " + to, "–", "–", "–"}, make([]float64, int(bins))
	return v
}

func judge(v *plot.Interval, p inference.Parameter, early bool) {
	short := func(value float64) string { return plot.Minus(number.Short(number.Round(value, 3))) }
	v.Low, v.Point, v.High = table.Number(p.Low), table.Number(p.Median), table.Number(p.High)
	interval, median, identified := short(v.Low)+" to "+short(v.High), "–", "Not yet"
	switch {
	case p.Identified:
		v.Text, median, identified = interval, short(v.Point), "Yes"
	case early && p.Doubt == "":
		v.Text = interval + " so far"
	case early:
		v.Text, v.Colour = "not yet identified", plot.Grey
	default:
		v.Text, v.Colour, identified = "not identified", plot.Grey, "No: "+string(p.Doubt)
	}
	v.Cells = append(v.Cells[:2], median, interval, identified)
}

// StatisticsFigure sets each moment of the data on a line with the market's.
func StatisticsFigure(comparisons []inference.Comparison) plot.Figure {
	f := plot.Figure{
		Title: "The statistics",
		Subtitle: "The dot is the data. The blue bar holds nine in ten runs of the fitted market, " +
			"and the grey bar all runs, at any setting tried.",
	}
	all := plot.Intervals{Header: []string{"Statistic", "Data", "Fitted market", "All runs", "Verdict"}}
	for _, c := range comparisons {
		verdict := "missed"
		switch {
		case c.Vague:
			verdict = "too wide to tell"
		case c.Inside:
			verdict = "fits"
		case c.Data < c.Least || c.Data > c.Most:
			verdict = "out of reach"
		}
		data, fitted, tried := c.Format(c.Data), c.Format(c.Low)+" to "+c.Format(c.High), c.Format(c.Least)+" to "+c.Format(c.Most)
		all.Rows = append(all.Rows, plot.Interval{
			Label: c.Label + ": " + data, Text: verdict, Under: [3]string{"fitted " + fitted + "; all runs " + tried},
			Cells: []string{c.Label, data, fitted, tried, verdict}, Least: c.Least, Most: c.Most, Low: c.Low, High: c.High, Point: c.Data,
		})
		f.Notes = append(f.Notes, c.Label+". "+c.Help)
	}
	f.Panels = []plot.Panel{all}
	return f
}
