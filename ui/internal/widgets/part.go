package widgets

import (
	"slices"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// part is a rectangle that draws itself, takes input, or both.
type part struct {
	id   string // empty if it takes no input
	rect paint.Rect
	pane *pane
	draw func(r paint.Rect)

	stop       bool   // Tab stops here, and a press brings the focus
	proxy      string // a press gives the focus to this other part
	keepsFocus bool   // a press leaves the focus where it is
	invites    bool   // takes the focus from a control that went away
	marksFocus bool   // draws its own sign of focus
	spotlit    string // names the node that a lesson points at
	opens      string // names the fold or help whose whole extent this is
	tip        string
	cursor     Cursor

	tap     func(at paint.Point, clicks int)
	hold    func(at paint.Point, p *press) // receives a press and its drag, which then cannot scroll
	hover   func(at paint.Point)
	key     func(Key) bool
	field   *panel.Node // set on a box for text
	picture *panel.Picture
}

// slot is the room offered to a node, which answers with the height it took.
type slot struct {
	x, y, w float64
	extra   float64 // spare height, for a node that can use it
	inRow   bool
	fills   bool // every group from the card down to here grows
}

func (s slot) rect(height float64) paint.Rect { return paint.Rect{X: s.x, Y: s.y, W: s.w, H: height} }

func (s slot) below(height float64) slot {
	s.y += height
	return s
}

func (s slot) indented(left, right float64) slot {
	s.x, s.w = s.x+left, max(1, s.w-left-right)
	return s
}

// add appends a part, unclipped until a pane claims it.
func (v *View) add(p *part) *part {
	p.pane = v.panes[0]
	v.parts = append(v.parts, p)
	return p
}

// decorate appends a part that only draws.
func (v *View) decorate(r paint.Rect, draw func(paint.Rect)) *part {
	return v.add(&part{rect: r, draw: draw})
}

func lower(parts []*part, by float64) {
	for _, p := range parts {
		p.rect.Y += by
	}
}

// measure returns the height of what lay adds, and takes that away again.
func (v *View) measure(lay func() float64) float64 {
	first := len(v.parts)
	height := lay()
	v.parts = v.parts[:first]
	return height
}

func (v *View) index(id string) int {
	if id == "" {
		return -1
	}
	return slices.IndexFunc(v.parts, func(p *part) bool { return p.id == id })
}

func (v *View) find(id string) *part {
	if i := v.index(id); i >= 0 {
		return v.parts[i]
	}
	return nil
}

// place lays out one node and returns its height.
func (v *View) place(n *panel.Node, s slot) float64 {
	first := len(v.parts)
	height := v.placeKind(n, s)
	if own := v.parts[first:]; n.Focus && len(own) > 0 {
		own[max(0, slices.IndexFunc(own, func(p *part) bool { return p.stop }))].invites = true
	}
	if n.Cue != v.cues[n.ID] {
		v.cues[n.ID], v.opened = n.Cue, n.ID
	}
	if n.Cue != 0 {
		v.add(&part{rect: s.rect(height), opens: n.ID})
	}
	if n.Spotlit && height > 0 {
		v.decorate(s.rect(height), func(r paint.Rect) {
			v.canvas.Outline(r.Inset(-ringReach), radius+3, 3, v.theme.Winner)
		}).spotlit = "#" + n.ID
	}
	return height
}

func (v *View) placeKind(n *panel.Node, s slot) float64 {
	switch n.Kind {
	case panel.Text:
		return v.text(n, s)
	case panel.Column, panel.Row:
		return v.group(n, s)
	case panel.Fold:
		return v.fold(n, s)
	case panel.Tabs:
		return v.tabs(n, s)
	case panel.Button, panel.Latch:
		return v.button(n, s)
	case panel.Toggle:
		return v.annotated(n, s, v.toggle(n, s))
	case panel.Choice:
		return v.annotated(n, s, v.labelled(n, s, v.choiceWidth(n), v.choice))
	case panel.Gallery:
		return v.gallery(n, s)
	case panel.Field:
		return v.annotated(n, s, v.labelled(n, s, v.fieldWidth(n), v.field))
	case panel.Formula:
		return v.annotated(n, s, v.formula(n, s))
	case panel.Slider:
		return v.annotated(n, s, v.slider(n, s))
	case panel.Timeline:
		v.knob(n, n.ID, s.rect(controlHeight))
		return controlHeight
	case panel.Progress:
		return v.progress(n, s)
	case panel.Table:
		return v.table(n, s)
	case panel.Drawing:
		return v.drawing(n, s)
	}
	return 0
}

// width is what a node asks for in a row; for one that grows, the least it can do with.
func (v *View) width(n *panel.Node) float64 {
	switch n.Kind {
	case panel.Text:
		if n.Style == panel.Notice {
			return 0
		}
		width := v.textWidth(n.Label, v.font(n.Style))
		if n.Grow {
			return min(width, 140)
		}
		return width
	case panel.Column, panel.Row:
		return v.groupWidth(n)
	case panel.Button, panel.Latch:
		return v.buttonWidth(n)
	case panel.Toggle:
		return switchWidth + innerGap + v.labelWidth(n)
	case panel.Choice:
		return v.labelWidth(n) + v.choiceWidth(n)
	case panel.Field:
		return v.labelWidth(n) + v.fieldWidth(n)
	case panel.Slider:
		return v.labelWidth(n) + v.fieldWidth(n) + innerGap + trackWidth
	case panel.Timeline:
		return 60
	case panel.Progress, panel.Drawing, panel.Gallery:
		return 140
	}
	return 260
}
