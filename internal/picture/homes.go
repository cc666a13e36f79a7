package picture

import (
	"image"
	"math"

	"edem/internal/paint"
	"edem/internal/plot"
)

// Sizes, in plots.
const (
	street    = 0.26
	houseSize = 0.6
	fullSwell = 1.25
)

// mostDetailed is how many homes in view still get walls and trees.
const mostDetailed = 5000

// lot is where a home is drawn, and how.
type lot struct {
	x, y   int
	at     paint.Point // in plots from the map's south-west corner
	design int
	shade  float64 // of its roof, from 0 to 1
	girth  float64 // how much further than others it swells
}

// town is the streets and lots of the part of a map that is in view. It depends on nothing else.
type town struct {
	whole, part image.Rectangle
	blocks      []image.Rectangle
	lots        []lot
	trees       []paint.Point
}

func (w *town) survey(whole, part image.Rectangle) {
	if w.whole == whole && w.part == part {
		return
	}
	*w = town{whole, part, appendBlocks(w.blocks[:0], whole, part), w.lots[:0], w.trees[:0]}
	for _, block := range w.blocks {
		// A block's homes draw together, to make room for the streets.
		along := func(at float64, from, to int) float64 {
			return float64(from) + street/2 + (at-float64(from))*(1-street/float64(to-from))
		}
		place := func(x, y float64) paint.Point {
			return paint.Point{X: along(x, block.Min.X, block.Max.X), Y: along(y, block.Min.Y, block.Max.Y)}
		}
		seen, fashion := block.Intersect(part), chance(block.Min.X, block.Min.Y, 2)
		for y := seen.Max.Y - 1; y >= seen.Min.Y; y-- {
			for x := seen.Min.X; x < seen.Max.X; x++ {
				taste := fashion
				if chance(x, y, 3) < 0.45 {
					taste = chance(x, y, 4)
				}
				w.lots = append(w.lots, lot{
					x, y, place(float64(x)+0.5, float64(y)+0.5),
					int(taste * float64(len(designs))), chance(x, y, 5), 0.85 + 0.3*chance(x, y, 6),
				})
				if x > block.Min.X && y > block.Min.Y && chance(x, y, 7) < 0.2+0.6*fashion {
					w.trees = append(w.trees, place(float64(x), float64(y)))
				}
			}
		}
	}
}

// builder draws homes of one size.
type builder struct {
	c     *paint.Canvas
	t     *plot.Theme
	plot  float64
	walls []paint.Stamp
	roofs []paint.Stamp
	// The stamps of a home's value, from the least to the most, each made when it is first needed.
	values [2*swellSteps + 1]*paint.Stamp
	ghost  paint.Stamp
	plain  bool // a house is its roof alone
}

func newBuilder(c *paint.Canvas, t *plot.Theme, side float64) *builder {
	b := &builder{c: c, t: t, plot: side, ghost: c.Stamp(solid, side*houseSize*1.25)}
	for _, d := range designs {
		b.walls, b.roofs = append(b.walls, c.Stamp(d.walls, side*houseSize)), append(b.roofs, c.Stamp(d.roof, side*houseSize))
	}
	return b
}

// step returns which of the sizes shows a swell, which runs from −1 to 1.
func (l *lot) step(swell float64) int {
	return int(math.Round(max(-1, min(1, swell*l.girth)) * swellSteps))
}

// value draws what a home is valued at: a bubble round the house, or a smaller house in its blank.
func (b *builder) value(p paint.Point, step int, colour paint.Colour) {
	share := math.Abs(float64(step)) / swellSteps
	sprite, size, lift := bubbles[max(0, step)], houseSize*1.1+(fullSwell-houseSize*1.1)*share, 0.1*share
	if step < 0 {
		sprite, size, lift = solid, houseSize*(1.1-0.8*share), -0.2*share
		b.ghost.At(p, b.t.Ground)
		colour = colour.Toward(b.t.Ground, 0.25) // or buyers would be lost among them
	}
	stamp := &b.values[swellSteps+step]
	if *stamp == nil {
		*stamp = new(b.c.Stamp(sprite, size*b.plot))
	}
	(*stamp).At(paint.Point{X: p.X, Y: p.Y - lift*b.plot}, colour)
}

// house draws what it is worth.
func (b *builder) house(p paint.Point, l *lot, roof paint.Colour) {
	if !b.plain {
		b.walls[l.design].At(p, b.t.Wall)
	}
	b.roofs[l.design].At(p, roof)
}

// home draws a house and its value. Within a few steps of its worth only the roof tells.
func (b *builder) home(p paint.Point, l *lot, step int, colour paint.Colour) {
	const leastSwollen, leastSunk = 2, -2
	if step >= leastSwollen || step <= leastSunk {
		b.value(p, step, colour)
	}
	if step > leastSunk {
		tint := 0.18 * math.Abs(float64(step))
		if step >= leastSwollen {
			tint = 0
		}
		b.house(p, l, b.t.Roof.Toward(plot.Light.Text, 0.3*l.shade).Toward(colour, tint))
	}
}

// homes returns the way to draw homes that an overlay colours. Where colour tells of a class or an alarm, so does shape.
func (sh *shading) homes(c *paint.Canvas, t *plot.Theme, size float64) func(p paint.Point, value float64, outline paint.Colour) {
	alarm := sunken.Stamps(c, size*1.25)
	var classes [len(classMarks)]plot.Stamps
	for i, figure := range classMarks {
		classes[i] = figure.Stamps(c, size)
	}
	return func(p paint.Point, value float64, outline paint.Colour) {
		figure := &classes[0] // a plain home
		if sh.alarmed(value) {
			figure = &alarm
		} else if sh.classes != nil {
			figure = &classes[int(max(0, value))%len(classes)]
		}
		figure.At(p, sh.colour(t, value), outline)
	}
}

func (n *Stage) drawTown(c *paint.Canvas, t *plot.Theme, shading *shading) {
	s, v := n.scene(), &n.view
	x0, y0, x1, y1 := v.homes()
	whole := image.Rect(0, 0, v.width, v.height)
	s.town.survey(whole, image.Rect(x0, y0, x1, y1).Inset(-1).Intersect(whole))
	lawn := shading.lawn(t, s.Level)
	for _, block := range s.town.blocks {
		corner := v.point(float64(block.Min.X), float64(block.Max.Y))
		land := paint.Rect{X: corner.X, Y: corner.Y, W: float64(block.Dx()) * v.plot, H: float64(block.Dy()) * v.plot}
		c.Rounded(land.Inset(v.plot*street/2), v.plot*0.28, lawn)
	}
	trees, plain, coloured := c.Stamp(tree, v.plot*0.3), marked.Stamps(c, v.plot*0.74), shading.homes(c, t, v.plot*0.74)
	b, wave := newBuilder(c, t, v.plot), n.wave()
	b.plain = len(s.town.lots) > mostDetailed
	if !b.plain {
		for _, p := range s.town.trees {
			trees.At(v.point(p.X, p.Y), t.Tree.Toward(lawn, 0.2))
		}
	}
	few := len(shading.marks) < v.width*v.height/8 // then they must stand out, even from under a sign
	for i := range s.town.lots {
		l := &s.town.lots[i]
		p, home := v.point(l.at.X, l.at.Y), l.y*v.width+l.x
		level, bounce := s.Level, 0.0
		if len(s.HomeLevels) > 0 {
			level = float64(s.HomeLevels[home])
		}
		if wave != nil {
			level, bounce = wave(p, level)
		}
		step := l.step(steep(level, shading.reach) + bounce)
		if shading.levels {
			b.home(p, l, step, shading.levelColour(t, level))
			continue
		}
		// Colour is the overlay's, so size alone shows the level.
		b.home(p, l, step, t.Roof.Toward(t.Ground, 0.7))
		if value, has := shading.at(home); has && (!few || shading.marks == nil) {
			coloured(p, value, t.Ground)
		}
	}
	if tiles := c.Stamp(plot.Tile, v.plot*1.45); few {
		for _, m := range shading.marks {
			if p := v.home(m.x, m.y); v.near(p) {
				tiles.At(p, shading.scale.Colour(t, m.value))
				plain.At(p, t.Roof, t.Wall)
			}
		}
	}
}

// drawPatches shades a map whose homes are too small to draw, at a cost that follows the screen.
func (n *Stage) drawPatches(c *paint.Canvas, t *plot.Theme, shading *shading) {
	v, land := &n.view, shading.lawn(t, n.scene().Level)
	if shading.levels { // no shape tells of value here, so the colour is the legend's own
		land = shading.scale.Colour(t, n.scene().Level)
	}
	c.Fill(v.shown(), land)
	if shading.each != nil {
		step := int(math.Ceil(max(v.area.W, v.area.H) / 110 / v.plot))
		side := float64(step) * v.plot
		x0, y0, x1, y1 := v.homes()
		for y := y0 - y0%step; y < y1; y += step {
			for x := x0 - x0%step; x < x1; x += step {
				if value, has := shading.at(y*v.width + x); has {
					corner, colour := v.point(float64(x), float64(y+step)), shading.colour(t, value).Toward(t.Ground, 0.2)
					if shading.levels {
						colour = shading.scale.Colour(t, value)
					}
					c.Fill(paint.Rect{X: corner.X, Y: corner.Y, W: side, H: side}, colour)
				}
			}
		}
	}
	side := max(3, v.plot)
	for i := 0; i < len(shading.marks); i += 1 + len(shading.marks)/mostDots {
		m := shading.marks[i]
		c.Fill(plot.Square(v.home(m.x, m.y), side), shading.scale.Colour(t, m.value))
	}
}
