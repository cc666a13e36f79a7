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

// Transport plays, pauses and seeks.
func (w *Room) Transport() []node {
	p := w.Player
	play, pause := panel.NewTool("play", "Play", icon.Play, p.Play), panel.NewTool("pause", "Pause", icon.Pause, p.Pause)
	step, reset := panel.NewTool("step", "Step", icon.Step, p.Step), panel.NewTool("reset", "Reset", icon.Reset, p.Editor.Reset)
	play.Kind, play.On, pause.Kind, pause.On = panel.Latch, p.Playing, panel.Latch, !p.Playing
	play.Style, pause.Style, step.Style, reset.Style = panel.Plain, panel.Plain, panel.Plain, panel.Plain

	tick := panel.NewCount("tick", "Tick", p.Tick, p.GoTo)
	tick.Bare = true
	return []node{play, pause, step, reset, timeline(p), tick, speedChoice(p)}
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
	for _, speed := range base.Speeds {
		label := number.Short(speed) + " " + p.Unit() + "s/s"
		switch speed {
		case 1:
			label = "1 " + p.Unit() + "/s"
		case base.FullSpeed:
			label = "Full speed"
		}
		choice.Options = append(choice.Options, panel.Option{Value: number.Exact(speed), Label: label})
	}
	return choice
}

// SlowMotion is one press to a speed at which single bids show, and one back.
func SlowMotion(p *base.Player) node {
	latch := panel.NewButton("slow", "Slow motion", func() {
		if p.Speed <= base.SlowSpeed {
			p.Speed = cmp.Or(p.Resumed, base.UsualSpeed)
		} else {
			p.Resumed, p.Speed = p.Speed, base.SlowSpeed
		}
	})
	latch.Kind, latch.Style, latch.Icon, latch.On = panel.Latch, panel.Quiet, icon.Snail, p.Speed <= base.SlowSpeed
	return latch
}
