package picture

import (
	"math"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// This file draws the chain from winning bids to value: they fly to a notice, which says what they
// came to and how the value moved, and from there the move spreads through the homes.

// Speeds, in ticks a second.
const (
	// GlideSpeed is the most at which buyers glide; beyond it a step takes less than a frame.
	GlideSpeed = 60
	// followSpeed is the most at which the eye can follow one bid, and a wave is no flicker.
	followSpeed = 20
)

// flight is the share of the chain's time that bids take to reach the notice.
const flight = 0.45

// mostCoins keeps a crowded market readable.
const mostCoins = 24

// move is the latest change of the market's one big number. The zero move is unknown.
type move struct {
	tick   int
	by     float64 // a share
	levels float64 // the same in Level
}

func (s *scene) noteMove(level, figure float64) {
	by := s.figure/figure - 1
	if math.IsNaN(by) && math.IsNaN(s.figure) { // beyond float64's range
		by = math.Pow(10, s.Level-level) - 1
	}
	if sales := s.latestSales(); math.Abs(by) > 0 || len(sales) > 0 && int(sales[0].Tick) == s.Tick {
		s.move = move{s.Tick, by, s.Level - level}
	}
}

// latestSales returns those of the latest tick that had any, unless the value has moved since.
func (s *scene) latestSales() []core.Sale {
	first := len(s.Sales)
	for first > 0 && s.Sales[first-1].Tick == s.Sales[len(s.Sales)-1].Tick {
		first--
	}
	if first < len(s.Sales) && int(s.Sales[first].Tick) < s.move.tick {
		return nil
	}
	return s.Sales[first:]
}

// since returns how much of some seconds has passed since a tick, from 0 to 1 and beyond. While the run
// waits, they last for so many ticks instead.
func (n *Stage) since(tick int, seconds, waiting float64) float64 {
	ticks := waiting
	if n.Speed > 0 {
		ticks = max(1, seconds*n.Speed)
	}
	return (float64(n.scene().Tick-tick) + n.Phase) / ticks
}

// chain returns how far the chain of the latest move has played, and whether it is playing.
func (n *Stage) chain() (share float64, playing bool) {
	s, seconds := n.scene(), 1.6
	if period := s.description.Period; period > 1 && n.Speed > 0 { // it is over before the next
		seconds = min(seconds, 0.8*float64(period)/n.Speed)
	}
	share = n.since(s.move.tick, seconds, 1)
	return share, s.move.tick > 0 && share < 1 && !n.Still && n.Speed <= GlideSpeed
}

// wave returns how a home shows its level while a move spreads from the notice, or nil if none does.
func (n *Stage) wave() func(p paint.Point, level float64) (shown, bounce float64) {
	const visible = 0.004 // of a level: a move of 1%
	share, playing := n.chain()
	by := n.scene().move.levels
	if !playing || n.Speed > followSpeed || math.Abs(by) < visible {
		return nil
	}
	ground, from := n.view.shown(), n.noticePlace()
	furthest := math.Hypot(ground.W/2, ground.H)
	front := (share - flight) / (1 - flight) * 1.25
	return func(p paint.Point, level float64) (float64, float64) {
		dx, dy := p.X-from.X, p.Y-from.Y
		behind := front - math.Sqrt(dx*dx+dy*dy)/furthest
		if behind < 0 {
			return level - by, 0
		}
		crest := behind / 0.25
		return level, math.Copysign(max(0, 4*crest*(1-crest))*0.3, by)
	}
}

func (n *Stage) noticePlace() paint.Point {
	ground := n.view.shown()
	return paint.Point{X: ground.Centre().X, Y: ground.Y + 17}
}

// notice says what the latest winning bids came to, in the fullest words that fit, and how the value then
// moved. It states the two side by side, as not every rule makes one of the other. It leaves the move out
// where bids are told against something else, as the two would seem to disagree.
func (n *Stage) notice(fits func(text string) bool) (bids, moved string) {
	s, d := n.scene(), n.scene().description
	if sales := s.latestSales(); len(sales) > 0 {
		words := func(count, mean string, tick int) []string {
			plain := count + " " + strings.ToLower(d.Sale) + "s, mean " + mean
			if len(sales) == 1 {
				plain = d.Sale + " " + mean
			}
			if d.SignsShowBids { // the tags on the map are already the next period's
				return []string{plain + " " + d.When(tick), plain}
			}
			return []string{plain + " on " + d.Anchor, plain}
		}
		// Figures of a fixed length choose the form, so that it does not come and go with a digit.
		form, mean := slices.IndexFunc(words("00", "+00.0%", 10000), fits), number.Percent((&core.Snapshot{Sales: sales}).MeanSale()-1)
		bids = "Won at " + mean
		if form >= 0 {
			bids = words(number.Count(len(sales)), mean, int(sales[0].Tick))[form]
		}
	}
	share, playing := n.chain()
	if d.SignsShowBids && s.move.tick > 0 && !math.IsNaN(s.move.by) && (!playing || share >= flight || n.Speed > followSpeed) {
		moved = shown.Label(d.Price) + " " + number.Percent(s.move.by)
	}
	return bids, moved
}

// drawChain returns the room that its notice takes.
func (n *Stage) drawChain(c *paint.Canvas, t *plot.Theme) (taken paint.Rect) {
	s, v, to := n.scene(), &n.view, n.noticePlace()
	// Where sales come singly, and not once a period, it would be a flicker.
	if n.Speed > GlideSpeed || n.Speed > followSpeed && !s.description.SignsShowBids || n.wordless {
		return taken
	}
	if share, playing := n.chain(); playing && share < flight {
		coins, sales := plot.Dot.Stamps(c, max(9, min(18, v.plot*0.7))), s.latestSales()
		eased, pen := share*share/(flight*flight), c.Pen(2, t.Winner)
		for _, sale := range sales[max(0, len(sales)-mostCoins):] {
			from := v.home(int(sale.X), int(sale.Y))
			along := func(u float64) paint.Point {
				return paint.Point{X: from.X + (to.X-from.X)*u, Y: from.Y + (to.Y-from.Y)*u}
			}
			pen.Line(along(max(0, 1.4*eased-0.4)), along(eased))
			coins.Turned(along(eased), upright, t.Winner, plot.Light.Text)
		}
	}

	const margin = 10
	room := v.shown().W - margin
	if s.description.SignsShowBids {
		room -= 128 // for the move
	}
	dark, light := plot.FontOn(t.Winner, 13), paint.Font{Size: 13, Bold: true, Colour: t.Surface}
	width := func(text string) float64 { // in strides, so that the notice does not twitch
		if w := c.Width(text, dark); w > 0 {
			return math.Ceil(w/16)*16 + 2*margin
		}
		return 0
	}
	bids, moved := n.notice(func(text string) bool { return width(text) < room })
	taken = paint.Rect{Y: to.Y - 12, W: width(bids) + width(moved), H: 24}
	taken.X = to.X - taken.W/2
	if taken.W == 0 || taken.W > v.shown().W {
		return paint.Rect{}
	}
	c.Rounded(taken.Inset(-1.5), 13, t.Text)
	left := paint.Rect{X: taken.X, Y: taken.Y, W: width(bids), H: taken.H}
	c.Rounded(left, 12, t.Winner)
	c.Text(bids, left.Centre(), paint.Middle, dark)
	c.Text(moved, paint.Point{X: (left.Right() + taken.Right()) / 2, Y: to.Y}, paint.Middle, light)
	return taken
}
