package picture

import (
	"math"
	"slices"

	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
)

// Speeds, in ticks a second.
const (
	// GlideSpeed is the most at which buyers glide; beyond it a step takes less than a frame.
	GlideSpeed = 60
	// followSpeed is the most at which the eye can follow a bid that does not win.
	followSpeed = 20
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

// since returns how much of some seconds has passed since a tick, from 0 to 1 and beyond. While the run
// waits, they last for so many ticks instead.
func (n *Stage) since(tick int, seconds, waiting float64) float64 {
	ticks := waiting
	if n.Speed > 0 {
		ticks = max(1, seconds*n.Speed)
	}
	return (float64(n.scene().Tick-tick) + n.Phase) / ticks
}

// opacity fades a thing out as its age nears 1.
func (n *Stage) opacity(age float64) float64 {
	if n.Speed == 0 || n.Still {
		return 1
	}
	return min(1, 4*(1-age))
}

// mostTags returns how many tags there is time to read.
func (n *Stage) mostTags() int {
	switch {
	case n.Speed <= 10:
		return 8
	case n.Speed <= followSpeed:
		return 6
	case n.Speed <= GlideSpeed:
		return 3
	}
	return 0
}

// tags returns the bids to write, those that matter most first: the wins, and then the newest.
func (n *Stage) tags() (tags []tag) {
	const seconds, waiting = 1.2, 4
	s := n.scene()
	stands := s.description.SignsShowBids // nothing is sold, and a win stays up while its listing holds it
	for _, sale := range slices.Backward(s.Sales[max(0, len(s.Sales)-mostEvents):]) {
		if age := n.since(int(sale.Tick), seconds, waiting); age < 1 && !stands {
			tags = append(tags, tag{sale.X, sale.Y, sale.Price, true, age})
		}
	}
	var others []tag
	for _, bid := range slices.Backward(s.Bids[max(0, len(s.Bids)-mostEvents):]) {
		age := n.since(int(bid.Tick), seconds, waiting)
		i, listed := s.seller(int(bid.Seller))
		if !listed || s.Sellers[i].X != int(bid.X) || s.Sellers[i].Y != int(bid.Y) {
			continue
		}
		if stands && bid.Won && s.winning(&s.Sellers[i]) {
			tags = append(tags, tag{bid.X, bid.Y, bid.Amount, true, 0})
		} else if age < 1 && n.Speed <= followSpeed && !bid.Won {
			others = append(others, tag{bid.X, bid.Y, bid.Amount, false, age})
		}
	}
	return append(tags, others...)
}

// placeTags returns those that fit inside the map, one to a home, without covering each other or a listing.
func (n *Stage) placeTags(c *paint.Canvas, font paint.Font) (tags []tag, boards []paint.Rect) {
	v, land := &n.view, n.view.shown().Inset(3)
	most := min(n.mostTags(), 1+int(land.W*land.H/roomForATag))
	var taken []paint.Rect
	for _, seller := range n.scene().Sellers {
		if p := v.home(seller.X, seller.Y); v.near(p) {
			taken = append(taken, plot.Square(p, v.figure*listingSize))
		}
	}
	for _, t := range n.tags() {
		home := v.home(int(t.x), int(t.y))
		if len(tags) >= most || !land.Contains(home) || slices.ContainsFunc(tags, func(o tag) bool { return o.x == t.x && o.y == t.y }) {
			continue
		}
		board := t.board(c, font)
		board.X = max(land.X, min(land.Right()-board.W, home.X-board.W/2))
		covers := func(other paint.Rect) bool { return !other.Intersect(board.Inset(-1.5)).Empty() }
		for _, board.Y = range []float64{home.Y - v.figure*0.8 - board.H, home.Y + v.figure*0.8} {
			if board.W <= land.W && board.Y >= land.Y && board.Bottom() <= land.Bottom() && !slices.ContainsFunc(taken, covers) {
				tags, boards, taken = append(tags, t), append(boards, board), append(taken, board, plot.Square(home, v.figure*listingSize))
				break
			}
		}
	}
	return tags, boards
}

// text gives whole percents, but for a bid that would then seem to be no different.
func (t *tag) text() string {
	share := float64(t.amount) - 1
	if math.Abs(share) >= 0.01 {
		share = math.Round(share*100) / 100
	}
	return number.Percent(share)
}

func (t *tag) board(c *paint.Canvas, font paint.Font) paint.Rect {
	return paint.Rect{W: c.Width(t.text(), font) + font.Size, H: font.Size * 1.6}
}

func (n *Stage) drawTags(c *paint.Canvas, t *plot.Theme) {
	v := &n.view
	if v.figure < smallFigure || n.wordless || n.mostTags() == 0 {
		return
	}
	font := plot.FontOn(t.Winner, math.Round(min(16, max(11, v.figure*0.62))))
	tags, boards := n.placeTags(c, font)
	for i, tag := range tags {
		if tag.won && n.scene().sells() {
			c.Sprite(house, v.home(int(tag.x), int(tag.y)), v.figure*listingSize, t.Winner.Faded(n.opacity(tag.age)))
		}
		tag.draw(c, t, boards[i], font, n.opacity(tag.age))
	}
}

func (t *tag) draw(c *paint.Canvas, theme *plot.Theme, board paint.Rect, font paint.Font, opacity float64) {
	const radius = 5
	if t.won {
		c.Rounded(board, radius, theme.Winner.Faded(opacity))
	} else {
		c.Rounded(board, radius, theme.Surface.Faded(opacity))
		c.Outline(board, radius, 1, theme.Muted.Faded(0.35*opacity))
		font.Colour = theme.Muted.Toward(theme.Text, 0.4)
	}
	font.Colour = font.Colour.Faded(opacity)
	c.Text(t.text(), board.Centre(), paint.Middle, font)
}
