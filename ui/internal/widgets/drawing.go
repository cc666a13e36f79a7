package widgets

import (
	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func (v *View) drawing(n *panel.Node, s slot) float64 {
	picture := n.Picture
	height := max(1, picture.Height) // or a column would measure no gap after it
	if picture.Square && !s.fills {
		const rest = 400 // of a stacked screen, which must show with it
		height = max(height, min(height+s.w, max(v.bounds.H*0.4, v.bounds.H-rest)))
	}
	p := v.add(&part{id: n.ID, rect: s.rect(height + s.extra), picture: picture, stop: picture.Key != nil})
	p.draw = func(r paint.Rect) { v.paintPicture(picture, r) }
	p.hover = func(at paint.Point) { pointAt(p, panel.Pointer{Gesture: panel.Hover, At: at}) }
	if picture.Key != nil {
		p.key = func(key Key) bool { return !key.Control && picture.Key(key.Name) }
	}
	return p.rect.H
}

// paintPicture also notes the version, so that the next is drawn too.
func (v *View) paintPicture(picture *panel.Picture, r paint.Rect) {
	v.canvas.Within(r, func() { picture.Draw(v.canvas, r) })
	v.pictures[picture] = picture.Version
}

// pointAt hands a gesture to a part, if that is a picture that wants it.
func pointAt(p *part, gesture panel.Pointer) {
	if p != nil && p.picture != nil && p.picture.Point != nil {
		p.picture.Point(gesture)
	}
}
