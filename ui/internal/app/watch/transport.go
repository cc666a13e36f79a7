package watch

import (
	"cmp"
	"slices"
	"strconv"

	"edem/internal/number"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// markPlaces is how finely the timeline tells shocks apart.
const markPlaces = 200

// Transport plays, pauses and seeks. Beside the open drawer it counts in ticks.
func (w *Room) Transport() []node {
	p := w.Player
	play, reset := panel.NewTool("play", "Play", icon.Play, p.Play), panel.NewTool("reset", "Reset", icon.Reset, p.Editor.Reset)
	if p.Playing {
		play = panel.NewTool("play", "Pause", icon.Pause, p.Pause)
	}
	play.Style = panel.Primary
	if !w.Side.InDrawer() || w.Presenting {
		when := node{Kind: panel.Text, ID: "when", Label: p.Current.Description().Time(p.Tick)}
		return []node{play, reset, timeline(p), when, speedChoice(p)}
	}
	tick := panel.NewCount("tick", "Tick", p.Tick, p.GoTo)
	tick.Bare = true
	return []node{play, reset, timeline(p), tick, panel.NewTool("step", "Step", icon.Step, p.Step), speedChoice(p)}
}

func timeline(p *base.Player) node {
	length := float64(max(1, p.Scenario().Ticks()))
	line := node{
		Kind: panel.Timeline, ID: "timeline", Label: "Timeline", Grow: true, Do: p.GoTo,
		Value: strconv.Itoa(p.Tick), Max: length, Step: 1, Filled: min(1, float64(p.Current.Reached())/length),
	}
	for _, shock := range p.Scenario().Shocks() {
		at := float64(shock.Tick) / length
		if n := len(line.Marks); at <= 1 && (n == 0 || at-line.Marks[n-1] >= 1.0/markPlaces) {
			line.Marks = append(line.Marks, at)
		}
	}
	return line
}

func speedChoice(p *base.Player) node {
	choice := node{Kind: panel.Choice, ID: "speed", Label: "Speed", Bare: true, Value: number.Exact(p.Speed), Do: func(value string) {
		if slices.Contains(base.Speeds, base.Parse(value)) {
			p.Speed = base.Parse(value)
		}
	}}
	choice.Style = panel.Quiet
	usual := cmp.Or(p.Current.Description().Pace, base.UsualSpeed)
	for _, speed := range base.Speeds {
		label := "Normal"
		switch {
		case speed == base.FullSpeed:
			label = "Full speed"
		case speed > usual:
			label = number.Short(speed/usual) + "× faster"
		case speed < usual:
			label = number.Short(usual/speed) + "× slower"
		}
		choice.Options = append(choice.Options, panel.Option{Value: number.Exact(speed), Label: label})
	}
	return choice
}
