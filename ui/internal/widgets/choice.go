package widgets

import (
	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const (
	chevronRoom = 28.0
	menuName    = "menu"
)

// menu is the one drop-down list that may be open. The focus stays on its Choice.
type menu struct {
	id    string      // of the Choice; empty while closed
	node  *panel.Node // found again by each layout
	list  list
	cards []paint.Rect // of a Gallery
	more  bool         // it has been unfolded
}

func (v *View) optionsWidth(n *panel.Node) (width float64) {
	for _, option := range n.Options {
		width = max(width, v.textWidth(option.Label, v.font(panel.Plain)), v.textWidth(option.Group, v.font(panel.Muted)))
	}
	return width
}

func (v *View) choiceWidth(n *panel.Node) float64 {
	most := 260.0
	if n.Grow {
		most = 140
	}
	return min(most, v.optionsWidth(n)+gap+chevronRoom)
}

func (v *View) choice(n *panel.Node, r paint.Rect) *part {
	if v.menu.id == n.ID {
		v.menu.node = n
	}
	p := v.pressable(n, n.ID, r, func() { v.openMenu(n) })
	p.key = func(key Key) bool { return v.choiceKey(n, key) }
	text := n.Value
	if i := n.Chosen(); i >= 0 {
		text = n.Options[i].Label
	}
	if v.canvas.Width(text, v.font(panel.Plain)) > r.W-gap-chevronRoom {
		p.tip = text
	}
	p.draw = func(r paint.Rect) {
		fill, edge, align := v.theme.Surface, v.edge(), paint.Left
		if n.Style == panel.Quiet {
			fill, edge, align = paint.Colour{}, paint.Colour{}, paint.Right
		}
		if v.menu.id == n.ID {
			edge = v.theme.Accent
		} else if n.Error != "" {
			edge = v.theme.Danger
		}
		v.box(r, radius, v.touched(n.ID, fill), edge)
		v.line(text, trimmed(r, gap, chevronRoom), align, v.font(panel.Plain))
		v.canvas.Sprite(chevronDown, paint.Point{X: r.Right() - 15, Y: r.Centre().Y}, 12, v.theme.Muted)
	}
	return p
}

func (v *View) openMenu(n *panel.Node) {
	v.menu, v.stale = menu{id: n.ID, list: list{cursor: max(0, n.Chosen()), follow: true}}, true
	v.offsets[menuName] = 0
}

func (v *View) closeMenu() {
	if v.menu.id != "" {
		v.menu, v.stale = menu{}, true
	}
}

func (v *View) pick(n *panel.Node, option int) {
	if n.Kind == panel.Gallery && n.Options[option].Value == panel.More {
		v.menu.more, v.menu.list, v.stale = true, list{cursor: option, follow: true}, true
		return
	}
	v.closeMenu()
	if option < len(n.Options) && n.Options[option].Value != n.Value {
		v.send(n, n.Options[option].Value)
	}
}

// choiceKey changes nothing before Enter, as a choice may restart the run.
func (v *View) choiceKey(n *panel.Node, key Key) bool {
	if key.Control {
		return false
	}
	if v.menu.id != n.ID {
		if key.activates() || key.Name == "ArrowDown" || key.Name == "ArrowUp" {
			v.openMenu(n)
			return true
		}
		if !key.alphanumeric() {
			return false
		}
		v.openMenu(n)
	}
	switch {
	case v.cardKey(key), v.listKey(&v.menu.list, n, key):
	case key.activates() && !key.Repeat:
		v.pick(n, v.menu.list.cursor)
	case key.Name == "Escape":
		v.closeMenu()
	}
	return true
}

// layOutMenu opens the list on the side of its Choice that has room.
func (v *View) layOutMenu() {
	owner, n := v.find(v.menu.id), v.menu.node
	if owner == nil || n == nil {
		v.menu = menu{}
		return
	}
	v.add(&part{id: "menu/outside", rect: v.bounds, keepsFocus: true, hold: func(paint.Point, *press) { v.closeMenu() }})
	if n.Kind == panel.Gallery {
		v.layOutCards(n)
		return
	}
	room := v.bounds.Inset(innerGap)
	r := paint.Rect{Y: owner.rect.Bottom() + 4, H: float64(len(listRows(n)))*rowHeight + 2*listMargin}
	r.W = min(room.W, max(owner.rect.W, v.optionsWidth(n)+markRoom+2*padding))
	r.X = clamp(owner.rect.X, room.X, room.Right()-r.W)
	if below, above := room.Bottom()-r.Y, owner.rect.Y-4-room.Y; r.H > below && above > below {
		r.H = min(r.H, above)
		r.Y = owner.rect.Y - 4 - r.H
	} else {
		r.H = min(r.H, below)
	}
	v.add(&part{id: "menu/frame", rect: r, keepsFocus: true, draw: func(r paint.Rect) { v.floating(r, radius) }})
	v.listed(menuName, &v.menu.list, n, r, &part{keepsFocus: true}, func(option, _ int) { v.pick(n, option) })
}
