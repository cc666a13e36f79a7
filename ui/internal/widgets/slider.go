package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	trackWidth = 110.0 // of a slider in a row
	knobSize   = 16.0
)

func (v *View) slider(n *panel.Node, s slot) float64 {
	const height = 22
	box := v.fieldWidth(n)
	if label := v.labelWidth(n); (s.inRow || n.Bare) && s.w+0.5 >= label+trackWidth+innerGap+box {
		if label > 0 {
			v.label(n, s.indented(0, s.w-label+innerGap), controlHeight)
		}
		v.knob(n, n.ID+"/knob", trimmed(s.rect(controlHeight), label, box+innerGap))
		v.field(n, trimmed(s.rect(controlHeight), s.w-box, 0))
		return controlHeight
	}
	s.inRow = false
	top := v.labelled(n, s, box, v.field)
	v.knob(n, n.ID+"/knob", s.below(top).rect(height))
	return top + height
}

// knob is the track of a Slider or a Timeline.
func (v *View) knob(n *panel.Node, id string, r paint.Rect) {
	p := v.add(&part{id: id, rect: r, marksFocus: true, stop: true, cursor: Hand})
	p.draw = func(r paint.Rect) { v.paintKnob(n, id, trimmed(r, knobSize/2, knobSize/2)) }
	p.key = func(key Key) bool { return v.knobKey(n, key) }
	p.hold = func(at paint.Point, press *press) {
		track := trimmed(p.rect, knobSize/2, knobSize/2)
		if !press.moved {
			// Taking hold of the knob must not change a value that lies between two steps.
			share, _ := shareOf(n)
			if off := at.X - track.X - share*track.W; math.Abs(off) <= knobSize/2 {
				press.grip, press.sent = off, n.InUse()
				return
			}
		}
		share := clamp((at.X-press.grip-track.X)/track.W, 0, 1)
		if text := n.Snap((1-share)*n.Min + share*n.Max); text != press.sent {
			press.sent = text
			v.send(n, text)
		}
	}
}

func (v *View) paintKnob(n *panel.Node, id string, track paint.Rect) {
	c, accent := v.canvas, v.theme.Accent
	share, within := shareOf(n)
	y := track.Centre().Y
	bar := func(share float64, colour paint.Colour) {
		c.Rounded(paint.Rect{X: track.X - knobSize/2, Y: y - 2, W: (track.W + knobSize) * share, H: 4}, 2, colour)
	}
	bar(1, v.edge())
	bar(clamp(n.Filled, 0, 1), accent.Faded(0.4))
	bar((share*track.W+knobSize/2)/(track.W+knobSize), accent)
	for _, mark := range n.Marks {
		c.Rounded(around(paint.Point{X: track.X + clamp(mark, 0, 1)*track.W, Y: y}, 3, 14), 1.5, v.theme.Guide)
	}
	knob := around(paint.Point{X: c.Snap(track.X + share*track.W), Y: y}, knobSize, knobSize)
	if v.hovered == id || v.held(id) {
		c.Rounded(knob.Inset(-3), knobSize, accent.Faded(0.22))
	}
	c.Rounded(knob, knobSize, accent)
	if !within { // hollow: the value is not where the knob is
		c.Rounded(knob.Inset(2), knobSize, v.theme.Surface)
	}
	if v.focus.shown && v.focus.id == id {
		v.ring(knob.Inset(-1), knobSize)
	}
}

// shareOf returns how far along its track a knob lies, and whether the value is on the track at all.
func shareOf(n *panel.Node) (share float64, within bool) {
	value := n.Number()
	return clamp((value-n.Min)/(n.Max-n.Min), 0, 1), value >= n.Min && value <= n.Max
}

func (v *View) knobKey(n *panel.Node, key Key) bool {
	value, moves := n.Nudge(key.Name, key.Shift)
	if !moves || key.Control {
		return false
	}
	if value != n.Value {
		v.send(n, value)
	}
	return true
}
