package picture

import (
	"math"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// mostDots bounds a frame's work: beyond it, an even sample stands for a side of the market.
const mostDots = 12_000

// walkerSize and signSize are multiples of a plot; they are larger than one so that they stand out.
const (
	walkerSize = 1.3
	signSize   = 1.5
)

// drawDots shows sellers as squares and buyers as discs.
func (n *Stage) drawDots(c *paint.Canvas, t *plot.Theme) {
	s, v := n.scene(), &n.view
	size := max(2, v.plot*0.9)
	x0, y0, x1, y1 := v.homes()
	inView := float64((x1-x0)*(y1-y0)) / float64(v.width*v.height)
	squares, discs := c.Stamp(plot.Tile, size), c.Stamp(plot.Dot.Outline, size)
	for i, step := 0, 1+int(inView*float64(len(s.Sellers)))/mostDots; i < len(s.Sellers); i += step {
		if p := v.home(s.Sellers[i].X, s.Sellers[i].Y); v.area.Contains(p) {
			squares.At(p, t.Muted)
		}
	}
	for i, step := 0, 1+int(inView*float64(len(s.Buyers)))/mostDots; i < len(s.Buyers); i += step {
		colour := t.Accent
		if s.Buyers[i].Winner {
			colour = t.Series[plot.Yellow]
		}
		if p := v.point(s.glide(i, n.Phase)); v.area.Contains(p) {
			discs.At(p, colour)
		}
	}
}

func (n *Stage) drawAgents(c *paint.Canvas, t *plot.Theme) {
	if !n.Still {
		n.drawTrails(c, t)
	}
	for i, kind := range n.scene().description.Sellers {
		if kind.Look == shown.Site {
			n.drawSites(c, t, i, ink(t, kind))
		} else {
			n.drawListings(c, t, i, kind)
		}
	}
	for i, kind := range n.scene().description.Buyers {
		n.drawBuyers(c, t, i, kind)
	}
}

// ink returns the colour of a kind of agent.
func ink(t *plot.Theme, kind shown.Kind) paint.Colour {
	switch {
	case kind.Colour > 0:
		return t.Series[(kind.Colour-1)%len(t.Series)]
	case kind.Look == shown.Walker, kind.Look == shown.HardHat:
		return t.Accent
	case kind.Look == shown.Follower:
		return t.Guide
	}
	return t.Text
}

// near reports whether a figure at p could reach into view.
func (v *view) near(p paint.Point) bool { return v.area.Inset(-v.plot).Contains(p) }

// signs returns the way to draw listed homes of one kind and size.
func signs(c *paint.Canvas, t *plot.Theme, kind shown.Kind, size float64) func(p paint.Point, face paint.Colour) {
	home, colour := listed.Stamps(c, size), ink(t, kind)
	post, board, flag := c.Stamp(signPost, size), c.Stamp(signFace, size), c.Stamp(realtorFlag, size)
	return func(p paint.Point, face paint.Colour) {
		home.At(p, colour, t.Surface)
		post.At(p, colour)
		board.At(p, face)
		if kind.Look == shown.FlaggedSign {
			flag.At(p, t.Guide)
		}
	}
}

func (n *Stage) drawListings(c *paint.Canvas, t *plot.Theme, index int, kind shown.Kind) {
	v := &n.view
	sign := signs(c, t, kind, v.plot*signSize)
	for _, seller := range n.scene().Sellers {
		if p := v.home(seller.X, seller.Y); seller.Kind != index || !v.near(p) {
			continue
		} else if seller.Best > 0 {
			sign(p, t.Winner)
		} else {
			sign(p, t.Surface)
		}
	}
}

// people returns the way to draw buyers of one kind and size. Each reddens on the way to bankruptcy.
func people(c *paint.Canvas, t *plot.Theme, kind shown.Kind, size float64) func(p, up paint.Point, strain float64, winner bool) {
	extra := paddle
	if kind.Look == shown.HardHat {
		extra = hardHat
	}
	bodies, extras, colour := buyerTokens[kind.Look].Stamps(c, size), extra.Stamps(c, size), ink(t, kind)
	return func(p, up paint.Point, strain float64, winner bool) {
		bodies.Turned(p, up, colour.Toward(paint.RGB(0xd8322a), strain), t.Surface)
		if winner || kind.Look == shown.HardHat {
			extras.Turned(p, up, t.Winner, plot.Light.Text)
		}
	}
}

func (n *Stage) drawBuyers(c *paint.Canvas, t *plot.Theme, index int, kind shown.Kind) {
	s, v := n.scene(), &n.view
	figure := people(c, t, kind, v.plot*walkerSize)
	for i := range s.Buyers {
		buyer, p, up := &s.Buyers[i], v.point(s.glide(i, n.Phase)), upright
		switch {
		case buyer.Kind != index || !v.near(p):
			continue
		case kind.Look != shown.HardHat:
			up = n.lean(i)
		case buyer.Winner: // beside its site, so that the site shows
			p = paint.Point{X: p.X + v.plot*0.7, Y: p.Y + v.plot*0.2}
		}
		figure(p, up, buyer.Strain, buyer.Winner)
	}
}

// lean tips a buyer toward its heading, which it turns to early in the step. That is the wiggle.
func (n *Stage) lean(i int) paint.Point {
	s := n.scene()
	if n.Still {
		return upright
	}
	heading := s.Buyers[i].Heading
	if i < len(s.trails) {
		heading -= math.Remainder(heading-s.trails[i].earlier, 360) * max(0, 1-2.5*n.Phase)
	}
	sin, cos := math.Sincos(0.3 * math.Sin(heading*math.Pi/180))
	return paint.Point{X: sin, Y: -cos}
}

func (n *Stage) drawTrails(c *paint.Canvas, t *plot.Theme) {
	s, v := n.scene(), &n.view
	pen := c.Pen(max(1, min(5, v.plot*0.16)), t.Accent.Faded(0.5))
	for i := range s.trails {
		way := &s.trails[i]
		x, y := s.glide(i, n.Phase)
		if !v.near(v.point(x, y)) {
			continue
		}
		for age, step := range way.steps[:way.known] {
			share := 1.0 // the head of the trail grows while its tail shrinks
			switch age {
			case 0:
				share = n.Phase
			case trailLength - 1:
				share = 1 - n.Phase
			}
			from := v.point(x, y)
			x, y = x-float64(step.dx)*share, y-float64(step.dy)*share
			pen.Colour = t.Accent.Faded(0.6 * (1 - (float64(age)+n.Phase-0.5)/trailLength))
			pen.Line(from, v.point(x, y))
		}
	}
}

// drawSites shows a home that waits for bids as an empty frame, which fills as it is built.
func (n *Stage) drawSites(c *paint.Canvas, t *plot.Theme, index int, colour paint.Colour) {
	v := &n.view
	size := v.plot * 1.05
	frames, walls, cranes := c.Stamp(frame, size), c.Stamp(solid, size), c.Stamp(crane, size*1.25)
	for _, project := range n.scene().Sellers {
		p := v.home(project.X, project.Y)
		if project.Kind != index || !v.near(p) {
			continue
		}
		walls.At(p, t.Surface)
		if project.Progress > 0 {
			walls.Lower(p, 0.15+0.7*project.Progress, t.Series[plot.Green])
			cranes.At(paint.Point{X: p.X - size*0.3, Y: p.Y - size*0.25}, colour)
		}
		frames.At(p, colour)
	}
}
