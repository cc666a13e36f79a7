package drawer

import (
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
	"edem/ui/internal/app/base"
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
		words += why.Key + " = " + base.Clipped(why.Formula) + "\n"
	}
	words += study.Sentence(why.Cause)
	var inputs []string
	for _, input := range why.Inputs {
		inputs = append(inputs, input.Label+" = "+input.Text)
	}
	if inputs != nil {
		words += "\nIt read " + base.Clipped(strings.Join(inputs, ", ")) + "."
	}
	return words
}

// stopCard goes under the formula that has stopped the live run.
func (r *rulebook) stopCard(key string) []node {
	f, why := r.Player.Stopped()
	if f != r.Player.Current || why.Key != key {
		return nil
	}
	words := stopWords("This formula stopped the run", why, false) + "\nMend it, and press Play."
	card := panel.Problem.Column(panel.Plain.Text(words))
	card.ID, card.Cue = "stop", why.Tick+1
	return []node{card}
}

// Banner tells of a stop, unless its card does.
func (r *rulebook) Banner() []node {
	p := r.Player
	f, why := p.Stopped()
	if f == nil {
		return nil
	}
	subject, way := "A formula stopped the run", panel.NewButton("mend", "Mend it", func() {
		r.Side.Tab, r.Presenting = base.RulesTab, false
		r.begin(why.Key, why.Formula)
	})
	switch {
	case f == p.Original:
		subject = "A formula stopped the original"
		way = panel.NewButton("drop-original", "Go on without it", func() { r.Editor.KeepOnly(p.Current) })
	case !slices.ContainsFunc(r.formulas(), func(p core.Param) bool { return p.Key == why.Key }):
		way = panel.NewButton("mend", "See the changes", func() {
			r.Side.Tab, r.Side.Open["shocks"], r.Presenting = base.SteerTab, true, false
		})
	case r.Side.Tab == base.RulesTab && !r.Presenting:
		return nil
	}
	return []node{panel.NewMessage("stopped", panel.Problem, stopWords(subject, why, true), way)}
}
