package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// legend names what the map shows with its agents as figures or as dots. Kinds of agent other than the usual
// ones come last, and only while there are any.
func (n *Stage) legend(c *paint.Canvas, t *plot.Theme, dotted bool) (keys plot.Legend) {
	s, d := n.scene(), n.scene().description
	buyer, seller := d.Buyers[0], d.Sellers[0]
	if dotted {
		keys.Add(buyer.Legend, spriteKey(c, plot.Dot.Outline, 8, t.Accent))
		keys.Add(d.Winner, spriteKey(c, plot.Dot.Outline, 8, t.Series[plot.Yellow]))
		keys.Add(seller.Legend, spriteKey(c, plot.Tile, 8, t.Muted))
		keys.Add(d.Sale, spriteKey(c, plot.Ring, 15, t.Sale))
	} else {
		keys.Add(buyer.Legend, buyerKey(c, t, buyer, 0, false))
		if buyer.Look == shown.HardHat {
			keys.Add("Near bankruptcy", buyerKey(c, t, buyer, 1, false))
		} else {
			keys.Add(d.Winner, buyerKey(c, t, buyer, 0, true))
		}
		keys.Add(seller.Legend, sellerKey(c, t, seller, t.Surface))
		if seller.Look == shown.Site {
			keys.Add("Being built", spriteKey(c, crane, 15, ink(t, seller)))
		} else {
			keys.Add("With a bid", sellerKey(c, t, seller, t.Winner))
		}
		keys.Add(d.Bid, tagKey(c, t, false))
		keys.Add(d.Sale, tagKey(c, t, true))
	}
	if d.Incident != "" {
		keys.Add(d.Incident, func(at paint.Point) { new(cross.Stamps(c, 14)).At(at, t.Danger, t.Surface) })
	}
	for i, kind := range d.Buyers {
		if !dotted && i > 0 && slices.ContainsFunc(s.Buyers, func(b core.Buyer) bool { return b.Kind == i }) {
			keys.Add(kind.Legend, buyerKey(c, t, kind, 0, false))
		}
	}
	for i, kind := range d.Sellers {
		if !dotted && i > 0 && slices.ContainsFunc(s.Sellers, func(s core.Seller) bool { return s.Kind == i }) {
			keys.Add(kind.Legend, sellerKey(c, t, kind, t.Surface))
		}
	}
	return keys
}

func spriteKey(c *paint.Canvas, sprite *paint.Sprite, size float64, colour paint.Colour) func(paint.Point) {
	return func(at paint.Point) { c.Sprite(sprite, at, size, colour) }
}

func buyerKey(c *paint.Canvas, t *plot.Theme, kind shown.Kind, strain float64, winner bool) func(paint.Point) {
	return func(at paint.Point) { people(c, t, kind, 17)(at, upright, strain, winner) }
}

func sellerKey(c *paint.Canvas, t *plot.Theme, kind shown.Kind, face paint.Colour) func(paint.Point) {
	if kind.Look == shown.Site {
		return spriteKey(c, frame, 14, ink(t, kind))
	}
	return func(at paint.Point) { signs(c, t, kind, 22)(paint.Point{X: at.X - 3, Y: at.Y + 3}, face) }
}

func tagKey(c *paint.Canvas, t *plot.Theme, won bool) func(paint.Point) {
	return func(at paint.Point) {
		drawTag(c, t, paint.Rect{X: at.X - 9, Y: at.Y - 7, W: 18, H: 14}, "%", plot.FontOn(t.Winner, 10), won, 1)
	}
}

// drawScale explains the homes' colours and sizes across r.
func (n *Stage) drawScale(c *paint.Canvas, r paint.Rect, t *plot.Theme, sh *shading) {
	d := n.scene().description
	switch {
	case sh.levels && !n.view.dotted():
		drawSamples(c, r, t, sh, "Times "+d.Benchmark)
	case sh.classes != nil || sh.alarm != "":
		drawClasses(c, r, t, sh)
	case r.W < 560 || n.view.dotted() || sh.each != nil: // room for the colours alone
		sh.scale.Draw(c, r, t, math.NaN())
	default:
		r.W *= 0.55
		sh.scale.Draw(c, r, t, math.NaN())
		r.X, r.W = r.Right(), r.W*0.45/0.55
		drawSamples(c, r, t, sh, shown.Label(d.Price))
	}
}

// drawClasses names an overlay's classes, or its alarm beside its scale.
func drawClasses(c *paint.Canvas, r paint.Rect, t *plot.Theme, sh *shading) {
	const alarmWidth = 130
	var keys plot.Legend
	for i, class := range sh.classes {
		keys.Add(class, func(at paint.Point) { sh.homes(c, t, 14)(at, float64(i), t.Surface) })
	}
	if sh.alarm != "" {
		keys.Add(sh.alarm, func(at paint.Point) { sh.homes(c, t, 14)(at, math.Inf(1), t.Surface) })
		r.W -= alarmWidth
		sh.scale.Draw(c, r, t, math.NaN())
		r.X, r.W = r.Right(), alarmWidth
	}
	r.Y += 2
	keys.Draw(c, r, t, paint.Middle)
}

// drawSamples shows a home at a few levels, as many as there is room for.
func drawSamples(c *paint.Canvas, r paint.Rect, t *plot.Theme, sh *shading, title string) {
	const side, gap = 21, 10
	far := roundLevel(sh.reach)
	levels := []float64{-roundLevel(far / 3), 0, roundLevel(far / 9), roundLevel(far / 3), far}
	width := func() float64 {
		w := c.Width(title, t.Small())
		for _, level := range levels {
			w += gap + side + 4 + c.Width(plot.BriefRatio(level), t.Small())
		}
		return w
	}
	for levels = slices.Compact(levels); len(levels) > 3 && width() > r.W; {
		levels = slices.Delete(levels, 2, 3)
	}
	if width() > r.W {
		title = ""
	}
	b, at := newBuilder(c, t, side), paint.Point{X: r.X + max(0, r.W-width())/2, Y: r.Y + 13}
	at.X += c.Text(title, at, paint.Left, t.Small())
	for _, level := range levels {
		sample, colour := lot{girth: 1}, t.Roof
		if sh.levels {
			colour = sh.levelColour(t, level)
		}
		at.X += gap + side/2
		c.Rounded(plot.Square(at, side+3), 5, sh.lawn(t, level))
		b.home(at, &sample, sample.step(steep(level, sh.reach)), colour)
		at.X += side/2 + 4
		at.X += c.Text(plot.BriefRatio(level), at, paint.Left, t.Small())
	}
}

// roundLevel returns the level of a round ratio that is no more than the given one, or of 1.01.
func roundLevel(level float64) float64 {
	return max(math.Log10(1.01), plot.RoundLevel(level, 5, 4, 2, 1.25, 1.1, 1.05, 1.02))
}
