package fit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/table"
)

// Verdict is a fit in plain words. Each text is whole sentences, and any list may be empty.
type Verdict struct {
	Headline string
	Keys     []string // for each of the Parameters: what the data allow, or why it is not identified
	Fits     []string // the moments within the fitted market's range, where that is narrow enough to count
	Misses   []string // those outside it, and whether any setting tried reproduces them
	Cautions []string // moments whose range is too wide, stopped runs; and last, always, that this is no forecast
}

const noForecast = "This is not a forecast. It says which settings make series with similar statistics, " +
	"and neither where prices will go nor why the real ones moved."

// Verdict puts the posterior into words. Of an unfinished fit it gives only a headline that says so, and cautions.
// It needs no argument: the posterior has the checks that Run also returns.
func (p *Posterior) Verdict(...[]Comparison) (v Verdict) {
	stopped, series := p.stopped, p.fit.series
	for _, check := range p.checks {
		if math.IsNaN(check[swing]) {
			stopped++
		}
	}
	switch {
	case p.checks == nil:
		v.Headline = "An early estimate. It may move as runs come in, and has not yet been checked against the data."
	case len(p.checks) == stopped-p.stopped:
		v.Headline = "These settings have not been checked against the data."
	default:
		v.judge(p.Compare())
	}
	for i, k := range p.Parameters {
		if p.checks != nil {
			v.Keys = append(v.Keys, p.describe(i))
		}
		if moved(p.fit.base, k.Key) {
			v.Cautions = append(v.Cautions, "Only the starting value of "+k.Key+" is fitted, as the scenario changes it during a run.")
		}
	}
	if p.checks != nil && series < UsualRuns/2 {
		v.Cautions = append(v.Cautions, "This fit had only "+number.Count(series)+
			" series. More may narrow an interval, or reach a statistic.")
	}
	if own := p.fit.ownSettings(); own != nil {
		v.Cautions = append(v.Cautions, "The answer also rests on the settings that were not fitted. These are not the market's defaults: "+
			strings.Join(own, ", ")+".")
	}
	if count, keys := p.fit.shocked(); count > 0 {
		v.Cautions = append(v.Cautions, "Every run also has the scenario's shocks, "+number.Count(count)+" in all, to "+listed(keys)+
			". What they do counts among its swings and falls.")
	}
	if p.fit.base.Get("warm_up") == "0" {
		v.Cautions = append(v.Cautions, "This scenario has no warm-up, so the town's first rise from fair value counts among its swings.")
	}
	if stopped > 0 {
		v.Cautions = append(v.Cautions, fmt.Sprintf("A formula stopped %s of the %s runs. They count for nothing, "+
			"so the fit speaks only of runs that last.", number.Count(stopped), number.Count(len(p.fit.explored)+len(p.checks))))
	}
	v.Cautions = append(v.Cautions, noForecast)
	return v
}

// ownSettings lists those that differ from the market's defaults, but for the ones that a fit sets itself.
func (f *Fit) ownSettings() (own []string) {
	plain, _ := core.NewScenario(f.base.Market()) // the base is of it
	for _, p := range f.base.Params() {
		switch value := f.base.Get(p.Key); {
		case f.fits(p.Key), p.Month, p.Key == "ticks", p.Key == "seed", value == plain.Get(p.Key):
		case p.Formula:
			own = append(own, p.Key)
		case moved(f.base, p.Key):
			own = append(own, p.Key+"="+value+" at first")
		default:
			own = append(own, p.Key+"="+value)
		}
	}
	return own
}

// shocked counts the shocks that a run reaches, and lists their keys.
func (f *Fit) shocked() (count int, keys []string) {
	for _, shock := range f.base.Shocks() {
		if shock.Tick >= f.base.Ticks() {
			continue
		}
		count++
		if !slices.Contains(keys, shock.Key) {
			keys = append(keys, shock.Key)
		}
	}
	return count, keys
}

// listed writes "a, b and c".
func listed(words []string) string {
	last := len(words) - 1
	return strings.TrimPrefix(strings.Join(words[:last], ", ")+" and "+words[last], " and ")
}

func (v *Verdict) judge(all []Comparison) {
	var missed, beyond, vague []string
	for _, c := range all {
		text := fmt.Sprintf("%s is %s in the data, and from %s to %s in the fitted market.",
			c.Label, c.Format(c.Data), c.Format(c.Low), c.Format(c.High))
		switch {
		case c.Vague:
			v.Cautions, vague = append(v.Cautions, text+" That is too wide to count as a match."), append(vague, strings.ToLower(c.Label))
			continue
		case c.Inside:
			v.Fits = append(v.Fits, text)
			continue
		case c.Data > c.Most:
			text += " No setting tried reproduces it: the most in any run was " + c.Format(c.Most) + "."
		case c.Data < c.Least:
			text += " No setting tried reproduces it: the least in any run was " + c.Format(c.Least) + "."
		case c.Unreached:
			text += " Only runs with other settings reached it."
		default:
			text += " A few of its runs did reach it, so this may be luck."
		}
		v.Misses, missed = append(v.Misses, text), append(missed, strings.ToLower(c.Label))
		if c.Data > c.Most || c.Data < c.Least {
			beyond = append(beyond, strings.ToLower(c.Label))
		}
	}
	count := fmt.Sprintf("%d of %d", len(v.Fits), len(all))
	switch len(v.Fits) {
	case 0:
		count = fmt.Sprint("none of the ", len(all))
	case len(all):
		count = fmt.Sprint("all ", len(all))
	}
	v.Headline = "The fitted market resembles the data in " + count + " statistics"
	if missed != nil && len(missed) < len(all) {
		v.Headline += ", and misses the " + listed(missed)
	}
	v.Headline += "."
	if vague != nil {
		v.Headline += " Its runs vary too widely to judge the " + listed(vague) + "."
	}
	if len(beyond) > 1 && len(beyond) == len(missed) {
		v.Headline += " No setting tried reaches any of those that it misses."
	} else if beyond != nil {
		v.Headline += " No setting tried reaches the " + listed(beyond) + "."
	}
}

func (p *Posterior) describe(key int) string {
	r, k := p.fit.ranges[key], p.Parameters[key]
	param := r.Param()
	short := func(text string) string {
		value := table.Number(text)
		if !param.Whole {
			value = number.Round(value, telling(table.Number(r.At(0)), table.Number(r.At(1))))
		}
		text = strings.Replace(number.Exact(value), "-", "−", 1)
		if strings.HasPrefix(param.Unit, "%") {
			text += "%"
		}
		return text
	}
	tried := short(r.At(0)) + " to " + short(r.At(1))
	name, interval := k.Key, short(k.Low)+" to "+short(k.High)
	if label, _, _ := strings.Cut(param.Label, " ("); !strings.EqualFold(label, strings.TrimPrefix(k.Key, "knobs.")) {
		name = label + " (" + k.Key + ")"
	}
	words := "is not identified: " + string(k.Doubt)
	switch {
	case k.Identified:
		words = fmt.Sprintf("is about %s: the data allow %s, of the %s that was tried.", short(k.Median), interval, tried)
	case k.Doubt == OutOfReach:
		words += fmt.Sprintf(". The nearest runs have %s, of the %s that was tried.", interval, tried)
	case k.Doubt == AtLowEnd:
		words += fmt.Sprintf(". The data allow up to %s; try a range that begins below %s.", short(k.High), short(r.At(0)))
	case k.Doubt == AtHighEnd:
		words += fmt.Sprintf(". The data allow %s or more; try a range that ends above %s.", short(k.Low), short(r.At(1)))
	case p.stopped > 0:
		words += fmt.Sprintf(". They allow %s, which is most of the part of %s where runs lasted.", interval, tried)
	default:
		words += fmt.Sprintf(". They allow %s, of the %s that was tried.", interval, tried)
	}
	return name + " " + words
}

// telling returns how many digits tell the values of a range apart: three, and more if it is narrow and far from 0.
func telling(low, high float64) int {
	digits := 3
	for size := max(-low, high); size > 5*(high-low) && digits < 17; size /= 10 {
		digits++
	}
	return digits
}
