package app

import (
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
	"edem/ui/internal/panel"
)

// stopWords gives the cause of a stop and what its formula read, after the formula if that is to be quoted.
func stopWords(subject string, why *core.StopError, quoted bool) string {
	when := " at tick " + number.Count(why.Tick)
	if why.Tick == 0 {
		when = " before its start"
	}
	words := subject + when + ".\n"
	if quoted && why.Formula != "" {
		words += why.Key + " = " + clipped(why.Formula) + "\n"
	}
	words += study.Sentence(why.Cause)
	var inputs []string
	for _, input := range why.Inputs {
		inputs = append(inputs, input.Label+" = "+input.Text)
	}
	if inputs != nil {
		words += "\nIt read " + clipped(strings.Join(inputs, ", ")) + "."
	}
	return words
}

// stopCard goes under the formula that has stopped the live run.
func (r *rulebook) stopCard(key string) []node {
	f, why := r.player.stopped()
	if f != r.player.current || why.Key != key {
		return nil
	}
	words := stopWords("This formula stopped the run", why, false) + "\nMend it, and press Play."
	card := column(panel.Problem, text(panel.Plain, words))
	card.ID, card.Cue = "stop", why.Tick+1
	return []node{card}
}

// banner tells of a stop, unless its card does.
func (r *rulebook) banner() []node {
	p := r.player
	f, why := p.stopped()
	if f == nil {
		return nil
	}
	subject, way := "A formula stopped the run", button("mend", "Mend it", func() {
		r.side.tab, r.presenting = rulesTab, false
		r.begin(why.Key, why.Formula)
	})
	switch {
	case f == p.original:
		subject = "A formula stopped the original"
		way = button("drop-original", "Go on without it", func() { r.editor.keepOnly(p.current) })
	case !slices.ContainsFunc(r.formulas(), func(p core.Param) bool { return p.Key == why.Key }):
		way = button("mend", "See the shocks", func() { r.side.tab, r.side.open["shocks"], r.presenting = steerTab, true, false })
	case r.side.tab == rulesTab && !r.presenting:
		return nil
	}
	return []node{message("stopped", panel.Problem, stopWords(subject, why, true), way)}
}
