package base

import (
	"slices"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// What becomes of a key's later shocks when the user changes that key.
//
// The preset's shocks and the lesson's stay, and the key's control announces them. Any other shock may be an earlier
// change of the user's own, as links and files do not tell, so it gives way, and the banner offers to restore it.

// rivals reports whether a change and a shock would both decide one key, as a key and its policy do.
func rivals(change core.Setting, shock core.Shock) bool {
	steered := change.Key == PolicyFor(shock.Key) || shock.Key == PolicyFor(change.Key)
	return change.Key == shock.Key || steered && change.Value != "" && shock.Value != ""
}

// given returns the shocks that are the preset's or the lesson's, and so not the user's own.
func (e *editor) given(run core.Scenario) []core.Shock {
	preset, _ := core.Preset(run.Preset())
	return append(preset.Shocks(), e.Learning.shocks()...)
}

// Supersede returns a scenario's shocks less those that give way to changes at a tick. The end of a formula spares none.
func (e *editor) Supersede(run core.Scenario, tick int, changes ...core.Setting) (kept []core.Shock) {
	given := e.given(run)
	var replaced []core.Shock
	for _, shock := range run.Shocks() {
		at := slices.IndexFunc(changes, func(change core.Setting) bool { return rivals(change, shock) })
		switch {
		case at >= 0 && shock.Tick == tick && shock.Key == changes[at].Key:
		case at >= 0 && shock.Tick > tick && (!slices.Contains(given, shock) || changes[at].Value == ""):
			replaced = append(replaced, shock)
		default:
			kept = append(kept, shock)
		}
	}
	again := len(e.Replaced) > 0 && len(changes) > 0 && rivals(changes[0], e.Replaced[0]) // as a slider does on its way
	if replaced != nil || !again {
		e.Replaced = replaced
	}
	return kept
}

// Varying returns the scenario for a study that decides some keys, and the user's own changes that give way to that study.
func (e *editor) Varying(run core.Scenario, keys ...string) (free core.Scenario, left []core.Shock) {
	given := e.given(run)
	var kept []core.Shock
	for _, shock := range run.Shocks() {
		varied := slices.ContainsFunc(keys, func(key string) bool { return rivals(core.Setting{Key: key, Value: "varied"}, shock) })
		if varied && !slices.Contains(given, shock) {
			left = append(left, shock)
		} else {
			kept = append(kept, shock)
		}
	}
	free, err := run.WithShocks(kept)
	if err != nil { // another key's change depends on them
		return run, nil
	}
	return free, left
}

// Restarted returns a scenario with other starting values, which supersede their keys' shocks.
func (e *editor) Restarted(run core.Scenario, values ...core.Setting) (core.Scenario, error) {
	unshocked, _ := run.WithShocks(nil)
	started, err := unshocked.With(values...)
	if err != nil {
		return started, err
	}
	return started.WithShocks(e.Supersede(run, 0, values...))
}

// Banner tells of the shocks that the latest change has replaced, unless it was refused or undone.
func (e *editor) Banner() []node {
	replaced := e.Replaced
	if replaced == nil || slices.Contains(e.Player.Scenario().Shocks(), replaced[0]) {
		return nil
	}
	what, label := "the change at", "Restore it"
	if len(replaced) > 1 {
		what, label = number.Count(len(replaced))+" changes, from", "Restore them"
	}
	back := panel.NewButton("put-back", label, func() { e.ReplaceShocks("", append(replaced, e.Player.Scenario().Shocks()...)) })
	words := "This replaces " + what + " tick " + number.Count(replaced[0].Tick) + "."
	return []node{panel.NewMessage("replaced", panel.Notice, words, back,
		panel.NewTool("dismiss-replaced", "Dismiss", icon.Close, func() { e.Replaced = nil }))}
}

// Upcoming announces the next shock that will take a key from its control, or is "".
func (p *Player) Upcoming(key string) string {
	for _, shock := range p.Scenario().Shocks() {
		if shock.Tick <= p.Tick || shock.Key != key && (shock.Key != PolicyFor(key) || shock.Value == "") {
			continue
		}
		effect := "a change makes it " + Clipped(shock.Value)
		if shock.Key != key {
			effect = "a policy takes over"
		} else if shock.Value == "" {
			effect = "a change ends the formula"
		}
		return "At tick " + number.Count(shock.Tick) + " " + effect + "."
	}
	return ""
}
