package base

import (
	"cmp"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/picture"
)

// Captions name two futures by the settings in which they have differed before a tick. Formulas are long, and go last.
func Captions(original, changed core.Scenario, tick int) [2]string {
	futures, d := [2]core.Scenario{original, changed}, changed.Description()
	shocks := [2]map[string][]core.Shock{{}, {}}
	for i, s := range futures {
		for _, shock := range s.Shocks() {
			shocks[i][shock.Key] = append(shocks[i][shock.Key], shock)
		}
	}
	var numbers, formulas [2][]string
	for _, p := range AllParams(changed, original) {
		first, second, policy := shocks[0][p.Key], shocks[1][p.Key], PolicyFor(p.Key)
		if p.Key == "ticks" || original.Get(p.Key) == changed.Get(p.Key) && slices.Equal(first, second) {
			continue
		}
		until, differed := lastDifference(futures, &d, p.Key, slices.Concat(first, second, shocks[0][policy], shocks[1][policy]), tick)
		if !differed {
			continue
		}
		when := ""
		if until < tick {
			when = " until tick " + number.Count(until)
		}
		for i, s := range futures {
			switch value := Clipped(s.GetAt(p.Key, until-1)); {
			case p.Formula && p.Default != "":
				formulas[i] = append(formulas[i], p.Label+": "+cmp.Or(value, "built in")+when)
			case p.Formula:
				formulas[i] = append(formulas[i], p.Label+": "+cmp.Or(value, "none")+when)
			case !IsKnob(p.Key) || s.Reads(p.Label):
				numbers[i] = append(numbers[i], p.Label+": "+value+when)
			}
		}
	}
	captions := [2]string{picture.OriginalName, picture.ChangedName}
	for i := range captions {
		if differences := append(numbers[i], formulas[i]...); differences != nil {
			captions[i] += ": " + strings.Join(differences, " · ")
		}
	}
	return captions
}

// lastDifference returns the latest tick, up to a given one, that two futures reached with different values of a key at work.
// The shocks are those that bear on the key. Each acts only in the step after its tick.
func lastDifference(futures [2]core.Scenario, d *core.Description, key string, shocks []core.Shock, tick int) (int, bool) {
	ends := []int{tick}
	for _, shock := range shocks {
		if shock.Tick > 0 && shock.Tick < tick {
			ends = append(ends, shock.Tick)
		}
	}
	slices.Sort(ends)
	for _, end := range slices.Backward(ends) {
		atWork := func(s core.Scenario) bool {
			get := func(key string) string { return s.GetAt(key, end-1) }
			return d.Needs[key].Met(get) && !Overruled(d, key, get)
		}
		steered := func(s core.Scenario) bool { return s.GetAt(PolicyFor(key), end-1) != "" } // only the run knows its value
		differs := futures[0].GetAt(key, end-1) != futures[1].GetAt(key, end-1)
		if differs && slices.ContainsFunc(futures[:], atWork) && !slices.ContainsFunc(futures[:], steered) {
			return end, true
		}
	}
	return 0, false
}

// shocksInDetail is the most shocks that a detail lists. Of more, it gives their number and the last.
const shocksInDetail = 3

// Detail tells a run from others of the same name.
func (w Work) Detail() string {
	spell := func(key, value string) string { return key + " = " + Clipped(cmp.Or(value, "none")) }
	parts := []string{"Tick " + number.Count(w.Tick)}
	preset, err := core.Preset(w.Scenario.Preset())
	if err == nil {
		for _, p := range AllParams(preset, w.Scenario) {
			if value := w.Scenario.Get(p.Key); value != preset.Get(p.Key) && p.Key != "ticks" {
				parts = append(parts, spell(p.Key, value))
			}
		}
	}
	given := preset.Shocks()
	own := slices.DeleteFunc(w.Scenario.Shocks(), func(s core.Shock) bool { return slices.Contains(given, s) })
	if len(own) > shocksInDetail {
		parts, own = append(parts, number.Count(len(own))+" changes"), own[len(own)-1:]
	}
	for _, shock := range own {
		parts = append(parts, spell(shock.Key, shock.Value)+" from tick "+number.Count(shock.Tick))
	}
	if w.Original.Market() != "" {
		parts = append(parts, "forked")
	}
	if len(w.drafts)+len(w.typed) > 0 {
		parts = append(parts, "changes not yet applied")
	}
	return strings.Join(parts, ", ")
}
