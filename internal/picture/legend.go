package picture

import (
	"slices"

	"edem/core"
	"edem/internal/paint"
)

// key is one entry of a legend.
type key struct {
	label string
	draw  func(c *paint.Canvas, at paint.Point)
}

type legend []key

const (
	keyWidth   = 22 // of a symbol and the space after it
	keyGap     = 12
	legendLine = 19
)

// rows breaks a legend into lines, and returns their widths too.
func (l legend) rows(c *paint.Canvas, width float64) (rows []legend, widths []float64) {
	for _, k := range l {
		w := keyWidth + c.Width(k.label, Light.small())
		if last := len(rows) - 1; last >= 0 && widths[last]+keyGap+w <= width {
			rows[last], widths[last] = append(rows[last], k), widths[last]+keyGap+w
		} else {
			rows, widths = append(rows, legend{k}), append(widths, w)
		}
	}
	return rows, widths
}

func (l legend) height(c *paint.Canvas, width float64) float64 {
	rows, _ := l.rows(c, width)
	return float64(len(rows)) * legendLine
}

func (l legend) draw(c *paint.Canvas, r paint.Rect, t *Theme, align paint.Align) {
	rows, widths := l.rows(c, r.W)
	for i, row := range rows {
		at := paint.Point{X: r.X + max(0, r.W-widths[i])*float64(align), Y: r.Y + (float64(i)+0.5)*legendLine}
		for _, k := range row {
			k.draw(c, paint.Point{X: at.X + 9, Y: at.Y})
			at.X += keyWidth
			at.X += c.Text(c.Shorten(k.label, r.Right()-at.X+1, t.small()), at, paint.Left, t.small()) + keyGap
		}
	}
}

func spriteKey(label string, sprite *paint.Sprite, size float64, colour paint.Colour) key {
	return key{label, func(c *paint.Canvas, at paint.Point) { c.Sprite(sprite, at, size, colour) }}
}

func figureKey(label string, f figure, body, outline paint.Colour) key {
	return key{label, func(c *paint.Canvas, at paint.Point) {
		both := f.stamps(c, 14)
		both.at(at, body, outline)
	}}
}

func signKey(label string, t *Theme, face paint.Colour, realtor bool) key {
	return key{label, func(c *paint.Canvas, at paint.Point) {
		c.Sprite(signFrame.body, at, 17, t.Text)
		c.Sprite(signFace, at, 17, face)
		if realtor {
			c.Sprite(realtorFlag, at, 17, t.Guide)
		}
	}}
}

// legend names what the map shows when its plots have a size.
func (n *Neighbourhood) legend(t *Theme, size float64) legend {
	s := n.Scene
	words := struct{ buyer, seller, winner, sale string }{"Buyer", "For sale", "Best bidder", "Sale"}
	switch s.Market {
	case "speculative":
		words.winner, words.sale = "Winner", "Winning bid"
	case "construction":
		words.buyer, words.seller, words.winner, words.sale = "Contractor", "Open for bids", "At work", "Contract"
	}
	sale := spriteKey(words.sale, ring, 15, t.Sale)
	bid := spriteKey("Bid", bidTag, 16, t.Accent)
	if size < housePlot {
		return legend{
			spriteKey(words.buyer, dot.outline, 8, t.Accent), spriteKey(words.winner, dot.outline, 8, t.Series[4]),
			spriteKey(words.seller, plot, 8, t.Muted), sale,
		}
	}
	if s.Market == "construction" {
		return legend{
			figureKey(words.buyer, hardHat, t.Winner, Light.Text), figureKey("Near bankruptcy", hardHat, strained(t, 1), Light.Text),
			spriteKey(words.seller, frame, 14, t.Text), spriteKey("Being built", crane, 15, t.Text), bid, sale,
		}
	}
	withBid := signKey("With a bid", t, t.Winner, false)
	if shading := s.shade(n.Overlay); s.Market == "speculative" && n.Overlay == ValueToFair && shading.each == nil {
		withBid = signKey("Its bid to fair value", t, shading.scale.Colour(t, s.Level), false)
	}
	keys := legend{
		figureKey(words.buyer, walker, t.Accent, t.Surface), figureKey(words.winner, star, t.Winner, Light.Text),
		signKey(words.seller, t, t.Surface, false), withBid, bid, sale,
	}
	if slices.ContainsFunc(s.Buyers, func(b core.Buyer) bool { return b.Guided }) {
		keys = append(keys, figureKey("Follows the algorithm", guided, t.Guide, t.Surface))
	}
	if slices.ContainsFunc(s.Sellers, func(s core.Seller) bool { return s.Realtor }) {
		keys = append(keys, signKey("Realtor's listing", t, t.Surface, true))
	}
	return keys
}
