package paint

import "math"

// Fill paints a rectangle, on whole device pixels and at least one of them each way.
func (c *Canvas) Fill(r Rect, colour Colour) {
	if r.Empty() {
		return
	}
	b := c.snapped(r)
	b.x1, b.y1 = max(b.x1, b.x0+1), max(b.y1, b.y0+1)
	c.quad(b, solid, colour)
}

// Between paints the area between two curves that have the same Xs.
func (c *Canvas) Between(upper, lower []Point, colour Colour) {
	pixel := func(v float64) float32 { return float32(v * c.scale) }
	for i := 1; i < len(upper); i++ {
		q := c.quad(box{pixel(upper[i-1].X), pixel(upper[i-1].Y), pixel(upper[i].X), pixel(lower[i].Y)}, solid, colour)
		q[1].DstY, q[2].DstY = pixel(upper[i].Y), pixel(lower[i-1].Y)
	}
}

// Rounded paints a rectangle with round corners.
func (c *Canvas) Rounded(r Rect, radius float64, colour Colour) { c.Outline(r, radius, 0, colour) }

// Outline paints the inside edge of a rounded rectangle; all of it if width is 0.
func (c *Canvas) Outline(r Rect, radius, width float64, colour Colour) {
	if r.Empty() {
		return
	}
	b := c.snapped(r)
	if width > 0 {
		width = max(1, math.Round(width*c.scale))
	}
	corner := min(float32(max(math.Round(radius*c.scale), width)), float32(int(min(b.x1-b.x0, b.y1-b.y0)/2)))
	if corner < 1 {
		c.Fill(r, colour)
		return
	}
	// A disc with a two-texel cross through it, sliced in nine.
	src := c.atlas.shape(shapeKey{nil, -corner, float32(width)}, 2*int(corner)+2, func(x, y float64) float64 {
		return hollow(math.Hypot(max(0, math.Abs(x)-1), max(0, math.Abs(y)-1))-float64(corner), width)
	}).square
	xs, ys := slices(b.x0, b.x1, src.x0, src.x1, corner), slices(b.y0, b.y1, src.y0, src.y1, corner)
	for row, y := range ys {
		for column, x := range xs {
			if width == 0 || row != 1 || column != 1 {
				c.quad(box{x[0], y[0], x[1], y[1]}, box{x[2], y[2], x[3], y[3]}, colour)
			}
		}
	}
}

// slices cuts one axis of a nine-slice into three spans: from and to on screen, then in the atlas.
func slices(from, to, srcFrom, srcTo, corner float32) [3][4]float32 {
	middle := (srcFrom + srcTo) / 2
	return [3][4]float32{
		{from, from + corner, srcFrom, srcFrom + corner},
		{from + corner, to - corner, middle, middle},
		{to - corner, to, srcTo - corner, srcTo},
	}
}

// hollow turns the distance to a solid into that to its rim; a width of 0 leaves it solid.
func hollow(distance, width float64) float64 {
	if width == 0 {
		return distance
	}
	return math.Abs(distance+width/2) - width/2
}

// Pen draws straight strokes of one width and colour.
type Pen struct {
	Colour Colour

	canvas     *Canvas
	profile    box // a cut through a disc as wide as the stroke
	half, join float64
}

// Pen returns a pen for this picture.
func (c *Canvas) Pen(width float64, colour Colour) Pen {
	pixels := max(1, math.Round(width*c.scale*4)/4)
	side := int(math.Ceil(pixels)) + 2
	src := c.atlas.shape(shapeKey{nil, float32(pixels), 0}, side, func(_, y float64) float64 { return math.Abs(y) - pixels/2 }).square
	src.x0 = (src.x0 + src.x1) / 2
	src.x1 = src.x0
	pen := Pen{Colour: colour, canvas: c, profile: src, half: float64(side) / 2}
	if colour.A == 1 {
		pen.join = pixels / 4 // overlaps close the gaps at bends, but would show in a faded stroke
	}
	return pen
}

// Line draws one stroke.
func (p *Pen) Line(from, to Point) {
	s := p.canvas.scale
	dx, dy := to.X-from.X, to.Y-from.Y
	length := math.Sqrt(dx*dx + dy*dy)
	if !(length > 0) {
		return
	}
	dx, dy = dx/length, dy/length
	x0, y0, x1, y1 := from.X*s-dx*p.join, from.Y*s-dy*p.join, to.X*s+dx*p.join, to.Y*s+dy*p.join
	nx, ny := dy*p.half, -dx*p.half
	q := p.canvas.quad(box{float32(x0 + nx), float32(y0 + ny), float32(x1 - nx), float32(y1 - ny)}, p.profile, p.Colour)
	q[1].DstX, q[1].DstY = float32(x1+nx), float32(y1+ny)
	q[2].DstX, q[2].DstY = float32(x0-nx), float32(y0-ny)
}

// Stroke joins points. A pattern of dashes runs on from one stroke to the next.
func (c *Canvas) Stroke(points []Point, line Line) {
	p, dash, gap := c.Pen(line.Width, line.Colour), line.Dash, line.Gap
	phase := 0.0
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		if gap == 0 {
			p.Line(from, to)
			continue
		}
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		at := func(d float64) Point { return Point{from.X + (to.X-from.X)*d/length, from.Y + (to.Y-from.Y)*d/length} }
		for start := -phase; start < length; start += dash + gap {
			if start+dash > 0 {
				p.Line(at(max(0, start)), at(min(length, start+dash)))
			}
		}
		phase = math.Mod(phase+length, dash+gap)
	}
}
