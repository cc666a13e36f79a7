package picture

import (
	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// mostDots bounds a frame's work: beyond it, an even sample stands for a side of the market.
const mostDots = 12_000

// Sizes, as shares of a view's figure.
const (
	listingSize = 0.84
	buyerSize   = 0.86
)

// smallFigure, in layout units, is the least at which agents have outlines, trails, bubbles and tags.
const smallFigure = 7

// leastBubble is the level from which a listing has a bubble: 1% above its benchmark.
const leastBubble = 0.0043

// ink returns the colour of a kind of agent.
func ink(t *plot.Theme, kind shown.Kind) paint.Colour {
	switch {
	case kind.Colour > 0:
		return t.Series[(kind.Colour-1)%len(t.Series)]
	case kind.Look == shown.Walker, kind.Look == shown.HardHat:
		return t.Accent
	case kind.Look == shown.Follower:
		return t.Series[plot.Purple]
	case kind.Look == shown.Site:
		return t.Series[plot.Green]
	}
	return t.Text
}

// sells reports whether a listing leaves the map with its sale, so that a bid has not won until then.
func (s *scene) sells() bool {
	return !s.description.SignsShowBids && s.description.Sellers[0].Look != shown.Site
}

// winning reports whether a listing has a bid that is good enough.
func (s *scene) winning(seller *core.Seller) bool {
	return seller.Best > 0 && (s.description.SignsShowBids || seller.Best >= seller.Ask)
}

// sellers returns the way to draw listings or sites of one kind and size. A site fills as it is built.
func sellers(c *paint.Canvas, t *plot.Theme, kind shown.Kind, size float64) func(p paint.Point, progress float64, winning bool) {
	body, walls, colour := c.Stamp(looks[kind.Look].Body, size), c.Stamp(house, size), ink(t, kind)
	return func(p paint.Point, progress float64, winning bool) {
		switch {
		case progress > 0:
			walls.At(p, colour.Faded(0.3))
			walls.Lower(p, 0.22+0.62*progress, colour)
		case winning && kind.Look != shown.Site:
			body.At(p, t.Winner)
		default:
			body.At(p, colour)
		}
	}
}

func (n *Stage) drawSellers(c *paint.Canvas, t *plot.Theme, index int, kind shown.Kind) {
	s, v := n.scene(), &n.view
	draw := sellers(c, t, kind, v.figure*listingSize)
	for i, step := 0, v.sample(len(s.Sellers)); i < len(s.Sellers); i += step {
		seller := &s.Sellers[i]
		if p := v.home(seller.X, seller.Y); seller.Kind == index && v.near(p) {
			draw(p, seller.Progress, s.winning(seller))
		}
	}
}

// bubbly reports whether listings above their benchmark have bubbles.
func (n *Stage) bubbly(sh *shading) bool {
	return sh.ID == shown.LevelOverlay && n.view.figure >= smallFigure && n.scene().description.Sellers[0].Look != shown.Site
}

func drawBubble(c *paint.Canvas, t *plot.Theme, p paint.Point, size, strength float64) {
	c.Sprite(film, p, size, t.Series[plot.Orange].Faded(0.62*strength))
	c.Sprite(gleam, p, size, t.Surface.Faded(0.8*strength))
}

// drawBubbles draws one round each listing, the larger the further its price is above its benchmark.
func (n *Stage) drawBubbles(c *paint.Canvas, t *plot.Theme, sh *shading) {
	s, v := n.scene(), &n.view
	for _, seller := range s.Sellers {
		level := sh.all
		if len(sh.each) > 0 {
			level = float64(sh.each[seller.Y*s.Width+seller.X])
		}
		if p := v.home(seller.X, seller.Y); level >= leastBubble && v.near(p) {
			swell := heat(level, sh.Span)
			drawBubble(c, t, p, v.figure*(1.2+1.25*swell), min(1, 0.2+1.6*swell))
		}
	}
}

// buyers returns the way to draw buyers of one kind and size. A winner is gold inside its own colour, a buyer who
// only leads the bidding is hollow, and a contractor reddens on the way to bankruptcy.
func (s *scene) buyers(c *paint.Canvas, t *plot.Theme, kind shown.Kind, size float64) func(p paint.Point, strain float64, winner bool) {
	shape, own, d := looks[kind.Look].Stamps(c, size), ink(t, kind), s.description
	inside := t.Winner
	if d.Mapped() && s.sells() {
		inside = t.Surface
	}
	return func(p paint.Point, strain float64, winner bool) {
		switch colour := own.Toward(t.Danger, strain); {
		case winner:
			shape.Outline.Turned(p, upright, colour)
			shape.Body.Turned(p, paint.Point{Y: -0.85}, inside)
		case size < smallFigure*buyerSize:
			shape.Body.At(p, colour)
		default:
			shape.Turned(p, upright, colour, t.Surface)
		}
	}
}

func (n *Stage) drawBuyers(c *paint.Canvas, t *plot.Theme, index int, kind shown.Kind) {
	s, v := n.scene(), &n.view
	draw := s.buyers(c, t, kind, v.figure*buyerSize)
	for i, step := 0, v.sample(len(s.Buyers)); i < len(s.Buyers); i += step {
		if p := v.point(s.glide(i, n.Phase)); s.Buyers[i].Kind == index && v.near(p) {
			draw(p, s.Buyers[i].Strain, s.Buyers[i].Winner)
		}
	}
}

// drawTrails draws the way each buyer came, with its corners rounded. The more buyers, the shorter the trails.
func (n *Stage) drawTrails(c *paint.Canvas, t *plot.Theme) {
	const allSteps, pieces = 200, 3
	s, v := n.scene(), &n.view
	length := min(trailLength-1, allSteps/(v.inView()*float64(len(s.trails))))
	if length < 1 {
		return
	}
	pen := c.Pen(max(1.25, v.figure*0.13), t.Accent.Faded(0.5))
	for i := range s.trails {
		way := &s.trails[i]
		x, y := s.glide(i, n.Phase)
		from, colour := v.point(x, y), ink(t, s.description.Buyers[s.Buyers[i].Kind])
		if !v.near(from) {
			continue
		}
		for back := 1.0 / pieces; back < length; back += 1.0 / pieces {
			dx, dy := way.behind(n.Phase, back)
			to := v.point(x+dx, y+dy)
			pen.Colour = colour.Faded(0.55 * (1 - back/length))
			pen.Line(from, to)
			from = to
		}
	}
}

// drawIncidents crosses out each home that has just had one, for long enough to be seen at any speed.
func (n *Stage) drawIncidents(c *paint.Canvas, t *plot.Theme) {
	const seconds, mostPeriods = 2, 24
	s, v, period := n.scene(), &n.view, float64(n.scene().description.Period)
	crosses := cross.Stamps(c, max(8, v.figure))
	for _, incident := range s.Incidents {
		age := n.since(int(incident.Tick), min(seconds, mostPeriods*period/max(1, n.Speed)), 3*period)
		if p := v.home(int(incident.X), int(incident.Y)); age < 1 && v.near(p) {
			crosses.At(p, t.Danger.Faded(n.opacity(age)), t.Surface.Faded(n.opacity(age)))
		}
	}
}
