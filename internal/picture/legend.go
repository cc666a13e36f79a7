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
func (n *Stage) legend(t *plot.Theme, dotted bool) plot.Legend {
	s, d := n.scene(), n.scene().description
	buyer, seller, sale := d.Buyers[0], d.Sellers[0], plot.SpriteKey(d.Sale, plot.Ring, 15, t.Sale)
	var incident plot.Legend
	if d.Incident != "" {
		incident = plot.Legend{plot.TokenKey(d.Incident, cross, t.Danger, t.Surface)}
	}
	if dotted {
		keys := plot.Legend{
			plot.SpriteKey(buyer.Legend, plot.Dot.Outline, 8, t.Accent),
			plot.SpriteKey(d.Winner, plot.Dot.Outline, 8, t.Series[plot.Yellow]),
			plot.SpriteKey(seller.Legend, plot.Tile, 8, t.Muted), sale,
		}
		return append(keys, incident...)
	}
	keys := plot.Legend{
		buyerKey(buyer.Legend, t, buyer, core.Buyer{}), n.buyerStateKey(t, buyer),
		sellerKey(t, seller), sellerStateKey(t, seller), tagKey(d.Bid, t, false), tagKey(d.Sale, t, true),
	}
	keys = append(keys, incident...)
	for i, kind := range d.Buyers {
		if i > 0 && slices.ContainsFunc(s.Buyers, func(b core.Buyer) bool { return b.Kind == i }) {
			keys = append(keys, buyerKey(kind.Legend, t, kind, core.Buyer{}))
		}
	}
	for i, kind := range d.Sellers {
		if i > 0 && slices.ContainsFunc(s.Sellers, func(s core.Seller) bool { return s.Kind == i }) {
			keys = append(keys, sellerKey(t, kind))
		}
	}
	return keys
}

func buyerKey(label string, t *plot.Theme, kind shown.Kind, state core.Buyer) plot.Key {
	return plot.Key{Label: label, Draw: func(c *paint.Canvas, at paint.Point) {
		people := newPeople(c, t, kind, 17)
		people.at(at, upright, &state)
	}}
}

// buyerStateKey names what a buyer's figure turns into.
func (n *Stage) buyerStateKey(t *plot.Theme, kind shown.Kind) plot.Key {
	if kind.Look == shown.HardHat {
		return buyerKey("Near bankruptcy", t, kind, core.Buyer{Strain: 1})
	}
	return buyerKey(n.scene().description.Winner, t, kind, core.Buyer{Winner: true})
}

func sellerKey(t *plot.Theme, kind shown.Kind) plot.Key {
	if kind.Look == shown.Site {
		return plot.SpriteKey(kind.Legend, frame, 14, ink(t, kind))
	}
	return signKey(kind.Legend, t, kind, t.Surface)
}

func sellerStateKey(t *plot.Theme, kind shown.Kind) plot.Key {
	if kind.Look == shown.Site {
		return plot.SpriteKey("Being built", crane, 15, ink(t, kind))
	}
	return signKey("With a bid", t, kind, t.Winner)
}

func signKey(label string, t *plot.Theme, kind shown.Kind, face paint.Colour) plot.Key {
	return plot.Key{Label: label, Draw: func(c *paint.Canvas, at paint.Point) {
		signs := newSigns(c, t, kind, 22)
		signs.at(paint.Point{X: at.X - 3, Y: at.Y + 3}, face)
	}}
}

func tagKey(label string, t *plot.Theme, won bool) plot.Key {
	return plot.Key{Label: label, Draw: func(c *paint.Canvas, at paint.Point) {
		drawTag(c, t, paint.Rect{X: at.X - 9, Y: at.Y - 7, W: 18, H: 14}, "%", plot.FontOn(t.Winner, 10), won, 1)
	}}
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
	key := func(label string, value float64) {
		keys = append(keys, plot.Key{Label: label, Draw: func(c *paint.Canvas, at paint.Point) {
			newMarks(c, 14).of(sh, value).At(at, sh.colour(t, value), t.Surface)
		}})
	}
	for i, class := range sh.classes {
		key(class, float64(i))
	}
	if sh.alarm != "" {
		key(sh.alarm, math.Inf(1))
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
	if level >= 1 {
		return math.Floor(level + 1e-9)
	}
	for _, ratio := range []float64{5, 4, 2, 1.25, 1.1, 1.05, 1.02} {
		if math.Log10(ratio) <= level+1e-9 {
			return math.Log10(ratio)
		}
	}
	return math.Log10(1.01)
}
