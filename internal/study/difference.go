package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/suggest"
)

// ofTheOutput are the keys of a plan that change no run.
var ofTheOutput = []string{"shard", "column", "plot_column", "columns", "types", "found", "met"}

// Difference says how the runs of another plan differ from this one's, or returns "" if they do not.
// A name, the starting value of a varied key or an unused seed changes no result.
func (p Plan) Difference(other Plan) string {
	ours, theirs, axes := p.Scenario, other.Scenario, p.Axes()
	how := cmp.Or(Differs("its command", other.Kind, p.Kind), Differs("its market", theirs.Market(), ours.Market()))
	// The varied keys come first, as the number of runs may follow from them.
	for _, field := range slices.Concat([]Field{{Key: "vary"}}, p.Fields, other.Fields) {
		switch key := field.Key; {
		case slices.Contains(ofTheOutput, key):
		case key == "vary" && slices.EqualFunc(axes, other.Axes(), sameValues):
		case key == "series" && other.Text(key) != p.Text(key): // too long to quote
			how = cmp.Or(how, "it has other data")
		default:
			how = cmp.Or(how, Differs("its "+Flag(key), other.Text(key), p.Text(key)))
		}
	}
	for _, param := range slices.Concat(ours.Params(), theirs.Params()) {
		varied := slices.ContainsFunc(axes, func(a experiment.Axis) bool { return a.Param().Key == param.Key })
		if !varied && (param.Key != "seed" || p.Text("seeds") == "") {
			how = cmp.Or(how, Differs("its "+param.Key, theirs.Get(param.Key), ours.Get(param.Key)))
		}
	}
	if how == "" && !slices.Equal(ours.Shocks(), theirs.Shocks()) {
		return "it has other shocks"
	}
	return how
}

// Flag returns the flag that gives a plan's key.
func Flag(key string) string { return "--" + strings.ReplaceAll(key, "_", "-") }

// Differs returns "" if the two are the same.
func Differs(what, theirs, ours string) string {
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

// sameValues takes a range and a list of the same values for the same.
func sameValues(a, b experiment.Axis) bool {
	if a.String() == b.String() {
		return true
	}
	same := a.Param().Key == b.Param().Key && a.Len() == b.Len()
	for i := 0; same && i < a.Len(); i++ {
		same = a.Value(i) == b.Value(i)
	}
	return same
}
