package widgets

import (
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// pressable adds a part that acts on a tap, Enter or Space.
func (v *View) pressable(n *panel.Node, id string, r paint.Rect, act func()) *part {
	p := v.add(&part{id: id, rect: r})
	if n.Disabled {
		return p
	}
	p.stop, p.cursor = true, Hand
	p.tap = func(paint.Point, int) { act() }
	p.key = func(key Key) bool {
		if key.activates() && !key.Repeat {
			act()
		}
		return key.activates()
	}
	return p
}

func iconOnly(n *panel.Node) bool { return n.Icon != nil && (n.Bare || n.Label == "") }

func (v *View) buttonFont(n *panel.Node) paint.Font {
	font := v.font(panel.Plain)
	font.Bold = n.Style == panel.Primary || n.Style == panel.Link
	return font
}

// iconRoom is what a button's icon takes from its label.
func iconRoom(n *panel.Node) float64 {
	if n.Icon == nil {
		return 0
	}
	return iconSize + 6
}

// sidePadding leaves a link in line with the text round it.
func sidePadding(n *panel.Node) float64 {
	if n.Style == panel.Link {
		return 0
	}
	return padding
}

func (v *View) buttonWidth(n *panel.Node) float64 {
	if iconOnly(n) {
		return controlHeight
	}
	return v.textWidth(n.Label, v.buttonFont(n)) + iconRoom(n) + 2*sidePadding(n)
}

func (v *View) button(n *panel.Node, s slot) float64 {
	font := v.buttonFont(n)
	fill, edge := v.theme.Surface, v.edge()
	switch {
	case n.Style == panel.Primary || n.Kind == panel.Latch && n.On:
		fill, edge, font.Colour = v.theme.Accent, paint.Colour{}, v.theme.OnAccent
	case n.Style == panel.Quiet:
		fill, edge = paint.Colour{}, paint.Colour{}
	case n.Style == panel.Link:
		fill, edge, font.Colour = paint.Colour{}, paint.Colour{}, v.theme.Accent
	}
	var lines []string
	if !iconOnly(n) {
		lines = v.canvas.Wrap(n.Label, s.w-2*sidePadding(n)-iconRoom(n), font)
	}
	text := float64(len(lines)) * lineHeight(font)
	p := v.pressable(n, n.ID, s.rect(max(controlHeight, text+padding)), func() { v.send(n, "") })
	p.tip = n.Help
	if iconOnly(n) && !strings.HasPrefix(n.Help, n.Label) {
		p.tip = strings.TrimSpace(n.Label + "\n" + n.Help)
	}
	if n.Disabled {
		fill, edge, font.Colour = fill.Faded(0.45), edge.Faded(0.45), font.Colour.Faded(0.45)
	}
	p.draw = func(r paint.Rect) {
		fill := fill
		if !n.Disabled {
			fill = v.touched(n.ID, fill)
		}
		v.box(r, radius, fill, edge)
		if iconOnly(n) {
			v.canvas.Sprite(n.Icon, r.Centre(), iconSize, font.Colour)
			return
		}
		content := around(r.Centre(), min(r.W, v.buttonWidth(n))-2*sidePadding(n), text)
		if n.Icon != nil {
			v.canvas.Sprite(n.Icon, paint.Point{X: content.X + iconSize/2 - 1, Y: r.Centre().Y}, iconSize, font.Colour)
		}
		v.lines(lines, trimmed(content, iconRoom(n), 0), paint.Left, font)
	}
	return p.rect.H
}
