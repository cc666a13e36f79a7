// Package words has the labels and subtitles that the figures and reports of all studies share.
package words

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/shown"
)

// Title is a scenario's name, or else its market's.
func Title(s core.Scenario) string { return cmp.Or(s.Name(), "The "+s.Market()+" market") }

// Ratio names what a level is the logarithm of: "value over fair value".
func Ratio(s core.Scenario) string {
	d := s.Description()
	return d.Price + " over " + d.Benchmark
}

// Column labels a result of a run. More columns, such as a sweep's, may have some that the scenario lacks.
func Column(s core.Scenario, name string, more ...core.Column) string {
	switch d := s.Description(); {
	case name == "outcome" && d.Mapped():
		return "Final " + Ratio(s)
	case name == "outcome": // a series of trials ends with the mean of them all
		return shown.Label(Ratio(s))
	case name == "log10_outcome":
		return Column(s, "outcome") + ", in logarithms"
	case name == d.Column:
		return d.Headline
	}
	label := name
	for _, c := range slices.Concat(s.Columns(), experiment.Statistics(), more) {
		if c.Name == name {
			label = strings.ReplaceAll(c.Label, "₁₀", "10") // which the fonts of files lack
		}
	}
	if strings.HasSuffix(name, "_pct") && !strings.Contains(label, "%") {
		label += ", %"
	}
	return label
}

// Varied labels a key that a study varies, and says for how long that holds if the scenario changes it later.
func Varied(s core.Scenario, p core.Param) string {
	if s.Steers(p.Key) {
		return p.Label + " at the start"
	}
	for _, shock := range s.Shocks() {
		if shock.Key == p.Key && shock.Tick < s.Ticks() {
			return p.Label + " until tick " + number.Count(shock.Tick)
		}
	}
	return p.Label
}

// Length writes a number of ticks in a market's unit of time.
func Length(s core.Scenario, ticks int) string {
	text := number.Count(ticks) + " " + strings.ToLower(s.Description().TimeUnit)
	if ticks != 1 {
		text += "s"
	}
	return text
}

// Settings names a scenario's market, its leading key and those that are not at their defaults.
func Settings(s core.Scenario, except ...string) string {
	parts, except := []string{"The " + s.Market() + " market"}, append([]string{"seed", "ticks"}, except...)
	for i, p := range s.Params() {
		value, isOwn := s.Get(p.Key), strings.Contains(p.Key, ".")
		if (value != p.Default || i == 0 || isOwn) && !slices.Contains(except, p.Key) {
			parts = append(parts, p.Key+" = "+Brief(plot.Minus(value)))
		}
	}
	return strings.Join(parts, ", ")
}

// Seeds writes "seed 1" or "seeds 1–10".
func Seeds(seeds experiment.Seeds) string {
	if seeds.Len() == 1 {
		return "seed " + seeds.String()
	}
	return "seeds " + strings.ReplaceAll(seeds.String(), "-", "–")
}

// Brief cuts a user's text, so that it leaves room for what follows it on a line.
func Brief(text string) string {
	const most = 60
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}
