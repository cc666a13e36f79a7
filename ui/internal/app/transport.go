package app

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// markPlaces is how finely the timeline tells shocks apart.
const markPlaces = 200

const tickUnchanged = "The run stays at its tick."

func (p *player) transport() []node {
	play, pause := tool("play", "Play", icon.Play, p.play), tool("pause", "Pause", icon.Pause, p.pause)
	step, reset := tool("step", "Step", icon.Step, p.step), tool("reset", "Reset", icon.Reset, p.editor.reset)
	play.Kind, play.On, pause.Kind, pause.On = panel.Latch, p.playing, panel.Latch, !p.playing
	play.Style, pause.Style, step.Style, reset.Style = panel.Plain, panel.Plain, panel.Plain, panel.Plain

	tick := numberField("tick", "Tick", p.tick, p.goTo)
	tick.Bare = true
	return []node{play, pause, step, reset, p.timeline(), tick, p.speedChoice()}
}

func (p *player) goTo(text string) {
	tick, err := number.ParseCount(text)
	if err == nil && (tick < 0 || tick > mostTicks) {
		err = fmt.Errorf("a tick is a whole number from 0 to %s", number.Count(mostTicks))
	}
	if err != nil {
		p.messages.complain(tickUnchanged, err)
		return
	}
	if strings.HasPrefix(p.messages.problem, tickUnchanged) {
		p.messages.problem = ""
	}
	p.seek(int(tick))
}

func (p *player) timeline() node {
	length := float64(max(1, p.scenario().Ticks()))
	line := node{
		Kind: panel.Timeline, ID: "timeline", Label: "Timeline", Grow: true, Do: p.goTo,
		Value: strconv.Itoa(p.tick), Max: length, Step: 1, Filled: min(1, float64(p.current.Reached())/length),
	}
	for _, shock := range p.scenario().Shocks() {
		at := float64(shock.Tick) / length
		if n := len(line.Marks); at <= 1 && (n == 0 || at-line.Marks[n-1] >= 1.0/markPlaces) {
			line.Marks = append(line.Marks, at)
		}
	}
	return line
}

func (p *player) speedChoice() node {
	choice := node{Kind: panel.Choice, ID: "speed", Label: "Speed", Bare: true, Value: number.Exact(p.speed), Do: func(value string) {
		if slices.Contains(speeds, parse(value)) {
			p.speed = parse(value)
		}
	}}
	for _, speed := range speeds {
		label := number.Short(speed) + " " + p.unit() + "s/s"
		switch speed {
		case 1:
			label = "1 " + p.unit() + "/s"
		case fullSpeed:
			label = "Full speed"
		}
		choice.Options = append(choice.Options, panel.Option{Value: number.Exact(speed), Label: label})
	}
	return choice
}

// slowMotion is one press to a speed at which single bids show, and one back.
func (p *player) slowMotion() node {
	latch := button("slow", "Slow motion", func() {
		if p.speed <= slowSpeed {
			p.speed = cmp.Or(p.resumed, usualSpeed)
		} else {
			p.resumed, p.speed = p.speed, slowSpeed
		}
	})
	latch.Kind, latch.Style, latch.Icon, latch.On = panel.Latch, panel.Quiet, icon.Snail, p.speed <= slowSpeed
	return latch
}

// banner shows a seek that takes long enough to be noticed.
func (p *player) banner() []node {
	if p.arrived() || p.seeking <= 0.2 {
		return nil
	}
	if done := p.warmth(); p.halted {
		return []node{message("warming", panel.Notice,
			"The warm-up has stopped, so this town is not yet at its start.",
			button("resume-warm-up", "Carry on", func() { p.halted = false }))}
	} else if done < 1 {
		return []node{busy("warm-up", "Warming up", done, func() { p.halted, p.playing = true, false })}
	}
	done := float64(p.current.Tick()) / float64(max(1, p.tick))
	return []node{busy("seek", "Running to "+p.unit()+" "+number.Count(p.tick), done, p.pause)}
}
