package plot

import (
	"cmp"
	"math"
	"slices"

	"edem/internal/paint"
)

// mostDots is how many points of a curve can be marked without crowding it.
const mostDots = 40

// dotSymbols go with the colours of a theme's Series, and tell curves apart in grey print.
var dotSymbols = [...]*paint.Symbol{disc, box, upward, diamond, downward, star, disc}

// box returns how far the Boxes of a series stand from their X, and their width, both in units of X.
func (ch *Chart) box(i int) (shift, width float64) {
	if ch.Series[i].Mark != Boxes {
		return 0, 0
	}
	count := 0.0
	for _, s := range ch.Series {
		if s.Mark == Boxes {
			count++
		}
	}
	width = min(0.12, 0.6/count)
	return 1.2 * width * (float64(i) - (count-1)/2), width
}

func (ch *Chart) drawBand(c paint.Painter, t *Theme, i int) {
	f, s := &ch.frame, &ch.Series[i]
	colour := t.Series[s.Colour].Faded(0.2)
	shift, width := ch.box(i)
	var upper, lower []paint.Point
	for j, low := range s.Band.Low {
		high := s.Band.High[j]
		switch {
		case missing(low.Y) || missing(high.Y):
			c.Between(upper, lower, colour)
			upper, lower = nil, nil
		case s.Mark == Boxes:
			from, to := f.Point(XY{low.X + shift - width/2, high.Y}), f.Point(XY{low.X + shift + width/2, low.Y})
			c.Fill(paint.Rect{X: from.X, Y: from.Y, W: to.X - from.X, H: to.Y - from.Y}, colour)
		default:
			upper, lower = append(upper, f.Point(high)), append(lower, f.Point(low))
		}
	}
	c.Between(upper, lower, colour)
}

// drawGap tints what lies between a line and the one that it is set against.
func (ch *Chart) drawGap(c paint.Painter, t *Theme, s *Series) {
	if s.Against == nil {
		return
	}
	f := &ch.frame
	f.strokes(s.Points, func(line []paint.Point) {
		// A level stretch is one stroke, while the other line may move along it.
		const strip = 2
		var own, other []paint.Point
		for i := 1; i < len(line); i++ {
			from, to := line[i-1], line[i]
			steps := math.Ceil((to.X - from.X) / strip)
			for step := float64(min(1, i-1)); step <= steps; step++ {
				at := paint.Point{X: from.X + (to.X-from.X)*step/steps, Y: from.Y + (to.Y-from.Y)*step/steps}
				if y := Interpolate(s.Against, f.Low.X+(at.X-f.X)/f.W*(f.High.X-f.Low.X)); !missing(y) {
					own, other = append(own, at), append(other, paint.Point{X: at.X, Y: f.Point(XY{Y: y}).Y})
				}
			}
		}
		c.Between(own, other, t.Series[s.Colour].Faded(0.13))
	})
}

// Interpolate returns the Y at x of straight lines through points, and beyond an end that of the end.
func Interpolate(points []XY, x float64) float64 {
	i, exact := slices.BinarySearchFunc(points, x, func(p XY, x float64) int { return cmp.Compare(p.X, x) })
	if exact || i == 0 || i == len(points) {
		return points[min(i, len(points)-1)].Y
	}
	before, after := points[i-1], points[i]
	return after.Y + (before.Y-after.Y)*(after.X-x)/(after.X-before.X)
}

func (ch *Chart) drawSeries(c paint.Painter, t *Theme, i int) {
	f, s := &ch.frame, &ch.Series[i]
	line := s.line(t)
	shift, width := ch.box(i)
	var dots []XY
	switch s.Mark {
	case Bars:
		width = 0.86 * f.W * ch.Step / (f.High.X - f.Low.X)
		for _, bar := range s.Points {
			top := f.Point(XY{bar.X, min(bar.Y, f.High.Y)})
			c.Fill(paint.Rect{X: top.X - width/2, Y: top.Y, W: width, H: f.Bottom() - top.Y}, line.Colour)
		}
	case Path:
		for j := 1; j < len(s.Points); j++ {
			faded := paint.Line{Width: 1.5, Colour: line.Colour.Faded(0.25 + 0.75*float64(j)/float64(len(s.Points)))}
			c.Stroke([]paint.Point{f.Point(s.Points[j-1]), f.Point(s.Points[j])}, faded)
		}
		dots = s.Points[max(0, len(s.Points)-1):]
	case Scatter:
		dots = s.Points
	case Boxes:
		for _, p := range slices.DeleteFunc(slices.Clone(s.Points), func(p XY) bool { return missing(p.Y) }) {
			c.Stroke([]paint.Point{f.Point(XY{p.X + shift - width/2, p.Y}), f.Point(XY{p.X + shift + width/2, p.Y})}, line)
			dots = append(dots, XY{p.X + shift, p.Y})
		}
	default:
		f.strokes(s.Points, func(points []paint.Point) {
			c.Stroke(points, line)
			if len(points) == 1 { // a value between two gaps has no line
				c.Symbol(disc, points[0], 2*line.Width, line.Colour)
			}
		})
		if s.Mark == Dots && len(s.Points) <= mostDots || s.Mark == Solid && len(s.Points) == 1 {
			dots = s.Points
		} else if end, found := ch.end(s.Points); found && s.Note != "" {
			c.Symbol(disc, f.Point(end), 8, line.Colour)
		}
	}
	for _, p := range dots {
		if !missing(p.Y) {
			s.drawDot(c, t, f.Point(p))
		}
	}
}

func (s *Series) drawDot(c paint.Painter, t *Theme, at paint.Point) {
	symbol := disc
	if s.Mark == Dots || s.Mark == Boxes {
		symbol = dotSymbols[s.Colour]
	}
	c.Symbol(symbol, at, 9, t.Surface)
	c.Symbol(symbol, at, 6.75, t.Series[s.Colour])
}

func (s *Series) line(t *Theme) paint.Line {
	line := paint.Line{Width: 2, Colour: t.Series[s.Colour]}
	switch s.Mark {
	case Unchanged:
		line.Width, line.Colour = 1.75, line.Colour.Toward(t.Surface, 0.3)
	case Dashed:
		line.Width, line.Dash, line.Gap = 1.25, 5, 4
	case Thick:
		line.Width, line.Colour = 5, line.Colour.Toward(t.Surface, 0.35)
	case Faint:
		line.Width, line.Colour = 1, line.Colour.Faded(0.4)
	case Hair:
		line.Width, line.Colour = 0.5, line.Colour.Faded(0.35)
	}
	return line
}

// strokes yields each unbroken stretch of a line, thinned to the highest and the lowest point in
// every strip of the plot: the work follows the width, and no peak is lost.
func (f *Frame) strokes(points []XY, yield func([]paint.Point)) {
	const strip = 1.5
	line := make([]paint.Point, 0, int(2*f.W/strip)+4)
	perStrip := (f.High.X - f.Low.X) * strip / f.W
	for i := 0; i < len(points); {
		if missing(points[i].Y) {
			yield(line)
			line, i = line[:0], i+1
			continue
		}
		lowest, highest, end := i, i, i+1
		for len(line) > 0 && end < len(points)-1 && points[end].X < points[i].X+perStrip && !missing(points[end].Y) {
			if points[end].Y < points[lowest].Y {
				lowest = end
			} else if points[end].Y > points[highest].Y {
				highest = end
			}
			end++
		}
		line = extend(line, f.Point(points[min(lowest, highest)]))
		if lowest != highest {
			line = extend(line, f.Point(points[max(lowest, highest)]))
		}
		i = end
	}
	yield(line)
}

// extend adds a point, and draws a level stretch as one stroke.
func extend(line []paint.Point, p paint.Point) []paint.Point {
	if n := len(line); n >= 2 && line[n-1].Y == p.Y && line[n-2].Y == p.Y {
		line = line[:n-1]
	}
	return append(line, p)
}
