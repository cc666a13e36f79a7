package widgets

import (
	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const tabHeight = 34.0

// tabs is one stop for Tab; the arrows move along it.
func (v *View) tabs(n *panel.Node, s slot) float64 {
	font, whole := v.font(panel.Plain), s
	font.Bold = true
	tools := v.groupWidth(&panel.Node{Kind: panel.Row, Children: n.Tools})
	s.w -= tools
	spare := func() float64 { // for each tab
		labels := 0.0
		for _, option := range n.Options {
			labels += v.textWidth(option.Label, font)
		}
		return (s.w - labels) / float64(len(n.Options))
	}
	for spare() < innerGap && font.Size > 12 {
		font.Size -= 0.5
	}
	margins := clamp(spare(), innerGap-2, 32)
	strip := v.add(&part{id: n.ID, rect: s.rect(0), stop: true, marksFocus: true})
	strip.key = func(key Key) bool { return v.tabsKey(n, key) }
	strip.draw = func(r paint.Rect) {
		if len(n.Children) > 0 {
			v.canvas.Fill(paint.Rect{X: r.X, Y: r.Bottom() - 1, W: whole.w, H: 1}, v.theme.Line)
		}
	}
	r := paint.Rect{X: s.x, Y: s.y, H: tabHeight}
	for _, option := range n.Options {
		r.W = min(s.w, v.textWidth(option.Label, font)+margins)
		if r.Right() > s.x+s.w+0.5 {
			r.X, r.Y = s.x, r.Bottom()
		}
		v.tab(n, option, r, font)
		r.X = r.Right()
	}
	strip.rect.H = r.Bottom() - s.y
	v.row(n.Tools, whole.indented(s.w, 0))
	if len(n.Children) == 0 {
		return strip.rect.H
	}
	return strip.rect.H + padding + v.column(n.Children, whole.below(strip.rect.H+padding))
}

func (v *View) tab(n *panel.Node, option panel.Option, r paint.Rect, font paint.Font) {
	id := n.ID + "/" + option.Value
	v.add(&part{
		id: id, rect: r, proxy: n.ID, cursor: Hand,
		tap: func(paint.Point, int) { v.send(n, option.Value) },
		draw: func(r paint.Rect) {
			font := font
			switch {
			case option.Value == n.Value:
				font.Colour = v.theme.Accent
				v.canvas.Rounded(paint.Rect{X: r.X, Y: r.Bottom() - 3, W: r.W, H: 3}, 1.5, font.Colour)
				if v.focus.shown && v.focus.id == n.ID {
					v.ring(paint.Rect{X: r.X + 2, Y: r.Y + 4, W: r.W - 4, H: r.H - 12}, 4)
				}
			case v.hovered != id:
				font.Colour = v.theme.Muted
			}
			v.line(option.Label, r, paint.Middle, font)
		},
	})
}

func (v *View) tabsKey(n *panel.Node, key Key) bool {
	to, moves := n.NextTab(key.Name)
	if !moves || key.Control {
		return false
	}
	v.send(n, n.Options[to].Value)
	return true
}
