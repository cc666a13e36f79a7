package app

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
	steered := change.Key == policyFor(shock.Key) || shock.Key == policyFor(change.Key)
	return change.Key == shock.Key || steered && change.Value != "" && shock.Value != ""
}

// supersede returns a scenario's shocks less those that give way to changes at a tick. The end of a formula spares none.
func (e *editor) supersede(run core.Scenario, tick int, changes ...core.Setting) (kept []core.Shock) {
	preset, _ := core.Preset(run.Preset())
	given := append(preset.Shocks(), e.learning.shocks()...)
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
	again := len(e.replaced) > 0 && len(changes) > 0 && rivals(changes[0], e.replaced[0]) // as a slider does on its way
	if replaced != nil || !again {
		e.replaced = replaced
	}
	return kept
}

// restarted returns a scenario with other starting values, which supersede their keys' shocks.
func (e *editor) restarted(run core.Scenario, values ...core.Setting) (core.Scenario, error) {
	unshocked, _ := run.WithShocks(nil)
	started, err := unshocked.With(values...)
	if err != nil {
		return started, err
	}
	return started.WithShocks(e.supersede(run, 0, values...))
}

// banner tells of the shocks that the latest change has replaced, unless it was refused or undone.
func (e *editor) banner() []node {
	replaced := e.replaced
	if replaced == nil || slices.Contains(e.player.scenario().Shocks(), replaced[0]) {
		return nil
	}
	what, label := "the shock at", "Restore it"
	if len(replaced) > 1 {
		what, label = number.Count(len(replaced))+" shocks, from", "Restore them"
	}
	back := button("put-back", label, func() { e.replaceShocks("", append(replaced, e.player.scenario().Shocks()...)) })
	words := "Your change replaces " + what + " tick " + number.Count(replaced[0].Tick) + "."
	return []node{message("replaced", panel.Notice, words, back,
		tool("dismiss-replaced", "Dismiss", icon.Close, func() { e.replaced = nil }))}
}

// upcoming announces the next shock that will take a key from its control, or is "".
func (p *player) upcoming(key string) string {
	for _, shock := range p.scenario().Shocks() {
		if shock.Tick <= p.tick || shock.Key != key && (shock.Key != policyFor(key) || shock.Value == "") {
			continue
		}
		effect := "a shock makes it " + clipped(shock.Value)
		if shock.Key != key {
			effect = "a policy takes over"
		} else if shock.Value == "" {
			effect = "a shock ends the formula"
		}
		return "At tick " + number.Count(shock.Tick) + " " + effect + "."
	}
	return ""
}
