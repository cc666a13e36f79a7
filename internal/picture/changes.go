package picture

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/plot"
)

// mostMarkers bounds the changes that a chart marks; a file may hold 100,000.
const mostMarkers = 400

// changeWords says what a shock does: "Disagreement: 5%".
func changeWords(s core.Scenario, shock core.Shock) string {
	p, _ := s.Param(shock.Key)
	label, _, _ := strings.Cut(cmp.Or(p.Label, shock.Key), " (")
	amount, _, err := number.Parse(shock.Value)
	switch {
	case shock.Value == "":
		return label + " ends"
	case p.Formula:
		return label + " changes"
	case err != nil:
		return label + ": " + shock.Value
	case strings.HasPrefix(p.Unit, "%"):
		return label + ": " + plot.Minus(number.Short(amount)) + "%"
	}
	return label + ": " + plot.Minus(number.Short(amount))
}

// markers has one for each tick with a change.
func markers(s core.Scenario) (marks []plot.Marker) {
	shocks := s.Shocks()
	stride := len(shocks) / mostMarkers
	for i := 0; i < len(shocks); i += stride {
		first := shocks[i]
		var all []string
		for ; i < len(shocks) && shocks[i].Tick == first.Tick; i++ {
			all = append(all, changeWords(s, shocks[i]))
		}
		mark := plot.Marker{X: float64(first.Tick), Label: strings.Join(all, ", ")}
		if len(all) > 1 {
			mark.Brief = all[0] + " and " + number.Count(len(all)-1) + " more"
		}
		marks = append(marks, mark)
	}
	return marks
}

// parting returns the tick after which two futures differ, and a name for the changed one.
func parting(with, without core.Scenario) (tick int, name string) {
	own, other := with.Shocks(), without.Shocks()
	unlike := func(p core.Param) bool { return p.Key != "ticks" && with.Get(p.Key) != without.Get(p.Key) }
	if slices.ContainsFunc(slices.Concat(with.Params(), without.Params()), unlike) {
		return 0, ChangedName
	}
	for len(own) > 0 && len(other) > 0 && own[0] == other[0] {
		own, other = own[1:], other[1:]
	}
	for len(own) > 0 && len(other) > 0 && own[len(own)-1] == other[len(other)-1] {
		own, other = own[:len(own)-1], other[:len(other)-1]
	}
	const short = 24
	name = ChangedName
	if len(own) == 1 && len(other) == 0 {
		words := strings.Replace(changeWords(with, own[0]), ":", "", 1)
		if len(words) <= short && strings.ContainsAny(words, "0123456789") {
			name += " " + strings.ToLower(words[:1]) + words[1:]
		}
	}
	if differing := slices.Concat(own, other); len(differing) > 0 {
		tick = slices.MinFunc(differing, func(a, b core.Shock) int { return a.Tick - b.Tick }).Tick
	}
	return tick, name
}
