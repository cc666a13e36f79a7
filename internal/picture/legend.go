package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// LegendHeight is the room that a map's legend takes. It is the same whatever the legend holds, so the map stays put.
const LegendHeight = 44

// A legend wider than wideLegend leaves chooserWidth free at its right end, for the overlay's chooser.
const wideLegend, chooserWidth = 560, 150

// symbolWidth includes the space before a key's name.
const symbolWidth = 19

// legend is a row of symbols with their names.
type legend []legendKey

type legendKey struct {
	name string
	draw func(at paint.Point)
}

func (l *legend) add(name string, draw func(at paint.Point)) { *l = append(*l, legendKey{name, draw}) }

// DrawLegend draws from the top of r the legend of the map as it was last drawn.
func (n *Stage) DrawLegend(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	if r.W > wideLegend {
		r.W -= chooserWidth
	}
	if n.shading != nil {
		n.keys(c, t).draw(c, r, t)
	}
}

// keys names what the map shows. Kinds of agent other than the usual ones are there only while there are any.
func (n *Stage) keys(c *paint.Canvas, t *plot.Theme) (keys legend) {
	s, d := n.scene(), n.scene().description
	for i, kind := range d.Buyers {
		if i == 0 || slices.ContainsFunc(s.Buyers, func(b core.Buyer) bool { return b.Kind == i }) {
			keys.add(kind.Legend, s.buyerKey(c, t, kind, 0, false))
		}
	}
	keys.add(d.Winner, s.buyerKey(c, t, d.Buyers[0], 0, true))
	if d.Buyers[0].Look == shown.HardHat {
		keys.add("Near bankruptcy", s.buyerKey(c, t, d.Buyers[0], 1, false))
	}
	for i, kind := range d.Sellers {
		if i == 0 || slices.ContainsFunc(s.Sellers, func(s core.Seller) bool { return s.Kind == i }) {
			keys.add(kind.Legend, sellerKey(c, t, kind, 0, false))
		}
	}
	switch usual := d.Sellers[0]; {
	case usual.Look == shown.Site:
		keys.add("Being built", sellerKey(c, t, usual, 0.5, false))
	case d.SignsShowBids:
		keys.add("Has a winning bid", sellerKey(c, t, usual, 0, true))
	default:
		keys.add("Ask met", sellerKey(c, t, usual, 0, true))
	}
	if d.Incident != "" {
		keys.add(d.Incident, func(at paint.Point) { c.Sprite(cross.Body, at, 12, t.Danger) })
	}
	return append(keys, n.overlayKeys(c, t, n.shading)...)
}

// overlayKeys explains the homes' colours by a few samples.
func (n *Stage) overlayKeys(c *paint.Canvas, t *plot.Theme, sh *shading) (keys legend) {
	sample := func(name string, value float64) {
		keys.add(name, func(at paint.Point) { sh.homes(c, t, 12)(at, value) })
	}
	switch far := math.Log10(sh.Span); {
	case sh.ID == shown.LevelOverlay:
		benchmark := " " + n.scene().description.Benchmark
		if sh.all >= 0 || slices.ContainsFunc(sh.each, func(level float32) bool { return level > 0 }) {
			sample("Above"+benchmark, far)
			benchmark = ""
			if n.bubbly(sh) {
				keys[0].draw = func(at paint.Point) { drawBubble(c, t, at, 15, 1) }
			}
		}
		if sh.all < 0 || slices.ContainsFunc(sh.each, func(level float32) bool { return level < 0 }) {
			sample("Below"+benchmark, -far)
		}
	case sh.Classes != nil:
		for i, name := range sh.Classes[1:] { // the first is a plain home
			sample(name, float64(i+1))
		}
	case sh.Ratio:
		sample("÷"+number.Short(sh.Span), -far)
		sample("×"+number.Short(sh.Span), far)
	default:
		sample("0", 0)
		sample(number.Short(sh.Span), sh.Span)
	}
	if sh.Alarm != "" {
		sample(sh.Alarm, math.Inf(1))
	}
	return keys
}

func (s *scene) buyerKey(c *paint.Canvas, t *plot.Theme, kind shown.Kind, strain float64, winner bool) func(paint.Point) {
	return func(at paint.Point) { s.buyers(c, t, kind, 14)(at, strain, winner) }
}

func sellerKey(c *paint.Canvas, t *plot.Theme, kind shown.Kind, progress float64, winning bool) func(paint.Point) {
	return func(at paint.Point) { sellers(c, t, kind, 13)(at, progress, winning) }
}

// place breaks the legend into rows. A key's place has its distance from the left as X, and its row as Y.
func (l legend) place(c *paint.Canvas, width float64, font paint.Font) (places []paint.Point, rows float64) {
	var at paint.Point
	for _, key := range l {
		w := symbolWidth + c.Width(key.name, font)
		if at.X > 0 && at.X+w > width {
			at = paint.Point{Y: at.Y + 1}
		}
		places = append(places, at)
		at.X += w + 2*(font.Size-7)
	}
	return places, at.Y + 1
}

// draw fills LegendHeight from the top of r. It writes smaller before it takes another row.
func (l legend) draw(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	font := t.Small()
	places, rows := l.place(c, r.W, font)
	for fits := 1.0; rows > fits && fits < 3; fits++ {
		font.Size--
		places, rows = l.place(c, r.W, font)
	}
	pitch := min(17, LegendHeight/rows)
	for i, key := range l {
		at := paint.Point{X: r.X + places[i].X, Y: r.Y + (LegendHeight+pitch*(1-rows))/2 + pitch*places[i].Y}
		key.draw(paint.Point{X: at.X + 8, Y: at.Y})
		c.Text(key.name, paint.Point{X: at.X + symbolWidth, Y: at.Y}, paint.Left, font)
	}
}
