package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const cardWidth = 160.0 // at least

// gallery is the screen's title, and works as a Choice does.
func (v *View) gallery(n *panel.Node, s slot) float64 {
	if !v.menu.more {
		n = n.Folded()
	}
	r := s.rect(controlHeight)
	r.W = min(r.W, v.textWidth(n.Note, v.font(panel.Title))+chevronRoom+4)
	p := v.choice(n, r)
	p.tip = n.Help
	p.draw = func(r paint.Rect) {
		v.canvas.Rounded(r, radius, v.touched(n.ID, paint.Colour{}))
		v.line(n.Note, trimmed(r, 0, chevronRoom), paint.Left, v.font(panel.Title))
		v.canvas.Sprite(icon.Open, paint.Point{X: r.Right() - 16, Y: r.Centre().Y}, iconSize, v.theme.Accent)
	}
	return controlHeight
}

// layOutCards is the open menu of a Gallery.
func (v *View) layOutCards(n *panel.Node) {
	const margin, head = 18.0, 52.0
	v.decorate(v.bounds, v.paintVeil)
	width := min(1180, v.bounds.W-2*padding)
	height := head + margin + v.measure(func() float64 { return v.cards(n, slot{w: width - 2*margin}) })
	r := around(v.bounds.Centre(), width, clamp(height, head, v.bounds.H-4*padding))
	v.add(&part{id: "menu/frame", rect: r, keepsFocus: true, draw: func(r paint.Rect) {
		v.floating(r, cardRadius)
		r.H = head
		v.line(n.Help, trimmed(r, margin, head), paint.Left, v.font(panel.Title))
	}})
	shut := &panel.Node{ID: "menu/close", Label: "Close", Icon: icon.Close, Bare: true, Style: panel.Quiet}
	shut.Do = func(string) { v.closeMenu() }
	v.button(shut, slot{x: r.Right() - gap - controlHeight, y: r.Y + gap, w: controlHeight})
	p := v.find(shut.ID)
	p.stop, p.keepsFocus = false, true

	r.Y, r.H = r.Y+head, max(0, r.H-head-innerGap)
	v.scrolled(menuName, r, margin, 4, func(s slot) float64 { return v.cards(n, s) })
	if l := &v.menu.list; l.follow {
		l.follow = false
		card := v.find(cardID(n, l.cursor))
		v.reveal(card.pane, card.rect, 3*padding)
	}
}

func cardID(n *panel.Node, option int) string { return n.ID + "/" + n.Options[option].Value }

func (v *View) cards(n *panel.Node, s slot) float64 {
	across, width := tiled(s.w, cardWidth, padding)
	y, bottom, column := s.y, s.y, 0.0
	v.menu.cards = nil
	for i, option := range n.Options {
		if opens := i > 0 && option.Group != n.Options[i-1].Group; opens || column == across {
			y, column = bottom+padding, 0
			if opens {
				y += v.paragraph(option.Group, v.font(panel.Heading), slot{x: s.x, y: y, w: s.w}) + innerGap
			}
		}
		r := v.optionCard(n, i, slot{x: s.x + column*(width+padding), y: y, w: width})
		v.menu.cards = append(v.menu.cards, r)
		bottom, column = max(bottom, r.Bottom()), column+1
	}
	return bottom - s.y
}

func (v *View) optionCard(n *panel.Node, i int, s slot) paint.Rect {
	const margin = 6
	option, l, title := n.Options[i], &v.menu.list, v.font(panel.Plain)
	title.Bold = true
	if option.Value == n.Value || option.Value == panel.More {
		title.Colour = v.theme.Accent
	}
	p := v.add(&part{id: cardID(n, i), rect: s.rect(0), keepsFocus: true, cursor: Hand})
	p.tap = func(paint.Point, int) { v.pick(n, i) }
	p.hover = func(paint.Point) { l.cursor = i }
	p.draw = func(r paint.Rect) {
		if l.cursor == i {
			v.box(r, radius, v.theme.Accent.Faded(0.1), v.theme.Accent)
		}
	}
	inside := s.indented(margin, margin).below(margin)
	if option.Value != panel.More {
		inside.y += margin + v.decorate(inside.rect(math.Round(inside.w*9/16)), func(r paint.Rect) {
			v.canvas.Fill(r, v.theme.Surface)
			v.paintPicture(v.preview(option.Value), r)
			v.canvas.Outline(r, 0, 1, v.theme.Line)
		}).rect.H
	}
	inside.y += v.paragraph(option.Label, title, inside)
	inside.y += v.paragraph(option.Detail, v.font(panel.Muted), inside)
	p.rect.H = inside.y + margin - s.y
	return p.rect
}

// cardKey moves the cursor among the open cards.
func (v *View) cardKey(key Key) bool {
	if v.menu.cards == nil {
		return false
	}
	to, moves := panel.NextCard(v.menu.cards, v.menu.list.cursor, key.Name)
	if moves {
		v.menu.list.cursor, v.menu.list.follow, v.stale = to, true, true
	}
	return moves
}
