package picture

import (
	"math"
	"slices"

	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
)

// mostEvents keeps a crowded market readable; the newest are shown.
const mostEvents = 150

// roomForATag, in square layout units, keeps a small map from being all tags.
const roomForATag = 25_000

// tag is a bid, written over its home as its distance from the anchor.
type tag struct {
	x, y   int16
	amount float32
	won    bool
	age    float64 // how much of its time in view it has used
}

// mostTags returns how many tags there is time to read.
func (n *Stage) mostTags() int {
	switch {
	case n.Speed <= 10:
		return 12
	case n.Speed <= followSpeed:
		return 7
	case n.Speed <= GlideSpeed:
		return 3
	}
	return 0
}

// tags returns the bids to write, those that matter most first: the wins, and then the newest.
func (n *Stage) tags() (tags []tag) {
	const seconds, waiting = 1.2, 4
	s := n.scene()
	settled := s.move.tick // wins up to here have had their effect
	if len(s.Sales) > 0 {
		settled = max(settled, int(s.Sales[len(s.Sales)-1].Tick))
	}
	stands := s.description.SignsShowBids // a win counts at the end of its period, and stays up until then
	for _, sale := range slices.Backward(s.Sales[max(0, len(s.Sales)-mostEvents):]) {
		if age := n.since(int(sale.Tick), seconds, waiting); age < 1 && (!stands || n.Speed == 0 && int(sale.Tick) == s.Tick) {
			tags = append(tags, tag{sale.X, sale.Y, sale.Price, true, age})
		}
	}
	var others []tag
	for _, bid := range slices.Backward(s.Bids[max(0, len(s.Bids)-mostEvents):]) {
		age := n.since(int(bid.Tick), seconds, waiting)
		if stands && bid.Won && int(bid.Tick) > settled && s.Tick-int(bid.Tick) < s.description.Period {
			tags = append(tags, tag{bid.X, bid.Y, bid.Amount, true, min(age, 0.5)})
		} else if age < 1 && n.Speed <= followSpeed && !bid.Won {
			others = append(others, tag{bid.X, bid.Y, bid.Amount, false, age})
		}
	}
	return append(tags, others...)
}

// placeTags returns those that fit inside the map without covering each other, or a room already taken.
func (n *Stage) placeTags(c *paint.Canvas, font paint.Font, taken paint.Rect) (tags []tag, boards []paint.Rect) {
	v, ground := &n.view, n.view.shown().Inset(2)
	for _, t := range n.tags() {
		home := v.home(int(t.x), int(t.y))
		if len(tags) >= min(n.mostTags(), 1+int(ground.W*ground.H/roomForATag)) || !ground.Contains(home) {
			continue
		}
		board := paint.Rect{W: c.Width(t.text(), font) + 10, H: font.Size + 6}
		board.X = max(ground.X, min(ground.Right()-board.W, home.X-board.W/2))
		covers := func(other paint.Rect) bool { return !other.Intersect(board.Inset(-2)).Empty() }
		for _, board.Y = range []float64{home.Y - v.plot*0.85 - board.H - 2, home.Y + v.plot*0.5 + 2} {
			if board.W <= ground.W && board.Y >= ground.Y && board.Bottom() <= ground.Bottom() &&
				!covers(taken) && !slices.ContainsFunc(boards, covers) {
				tags, boards = append(tags, t), append(boards, board)
				break
			}
		}
	}
	return tags, boards
}

func (t *tag) text() string { return number.Percent(number.Round(float64(t.amount)-1, 2)) }

func (n *Stage) drawTags(c *paint.Canvas, t *plot.Theme, taken paint.Rect) {
	font := plot.FontOn(t.Winner, math.Round(min(16, max(11, n.view.plot*0.68))))
	if n.view.plot < labelPlot || n.wordless {
		return
	}
	tags, boards := n.placeTags(c, font, taken)
	for i, tag := range tags {
		opacity := 1.0
		if n.Speed > 0 && !n.Still {
			opacity = min(1, 4*(1-tag.age))
		}
		home, pen := n.view.home(int(tag.x), int(tag.y)), c.Pen(1.5, t.Text.Faded(opacity))
		pen.Line(paint.Point{X: home.X, Y: home.Y + math.Copysign(n.view.plot*0.3, boards[i].Y-home.Y)},
			paint.Point{X: home.X, Y: max(boards[i].Y, min(boards[i].Bottom(), home.Y))})
		drawTag(c, t, boards[i], tag.text(), font, tag.won, opacity)
	}
}

func drawTag(c *paint.Canvas, t *plot.Theme, board paint.Rect, text string, font paint.Font, won bool, opacity float64) {
	fill := t.Winner
	if !won {
		fill, font.Colour = t.Surface, t.Text
	}
	c.Rounded(board, 4, fill.Faded(opacity))
	c.Outline(board, 4, 1, font.Colour.Faded(opacity))
	font.Colour = font.Colour.Faded(opacity)
	c.Text(text, board.Centre(), paint.Middle, font)
}

// drawWins sends a ring out from each home at which a bid has just won.
func (n *Stage) drawWins(c *paint.Canvas, t *plot.Theme) {
	s, v := n.scene(), &n.view
	if n.Speed > GlideSpeed {
		return
	}
	rings := c.Stamp(plot.Ring, max(10, v.plot*2.2))
	ring := func(tick int32, x, y int16) {
		if p, age := v.home(int(x), int(y)), n.since(int(tick), 0.6, 3); age < 1 && v.near(p) {
			swell := 0.35 + 0.9*age*(2-age)
			if n.Still {
				swell = 0.8
			}
			rings.Turned(p, paint.Point{Y: -swell}, t.Sale.Faded(1-age*age))
		}
	}
	if s.description.SignsShowBids {
		for _, bid := range s.Bids[max(0, len(s.Bids)-mostEvents):] {
			if bid.Won {
				ring(bid.Tick, bid.X, bid.Y)
			}
		}
		return
	}
	for _, sale := range s.Sales[max(0, len(s.Sales)-mostEvents):] {
		ring(sale.Tick, sale.X, sale.Y)
	}
}

// drawIncidents crosses out each home that has just had one, for long enough to be seen at any speed.
func (n *Stage) drawIncidents(c *paint.Canvas, t *plot.Theme) {
	const seconds, mostPeriods = 2, 24
	s, v, period := n.scene(), &n.view, float64(n.scene().description.Period)
	if len(s.Incidents) == 0 {
		return
	}
	size := max(10, v.plot*1.5)
	crosses, rings := cross.Stamps(c, size), c.Stamp(plot.Ring, size*2)
	for _, incident := range s.Incidents {
		age := n.since(int(incident.Tick), min(seconds, mostPeriods*period/max(1, n.Speed)), 3*period)
		if p := v.home(int(incident.X), int(incident.Y)); age < 1 && v.near(p) {
			if burst := 3 * age; burst < 1 && !n.Still {
				rings.Turned(p, paint.Point{Y: -0.4 - burst}, t.Danger.Faded(1-burst))
			}
			opacity := min(1, 4*(1-age))
			crosses.At(p, t.Danger.Faded(opacity), t.Surface.Faded(opacity))
		}
	}
}
