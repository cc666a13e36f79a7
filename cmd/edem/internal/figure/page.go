package figure

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"

	"edem/internal/paint"
	"edem/internal/plot"
)

var fonts = font.NewCache(liberation.Collection())

func face(size vg.Length, bold bool) font.Face {
	sans := font.Font{Typeface: "Liberation", Variant: "Sans"}
	if bold {
		sans.Weight = xfont.WeightBold
	}
	return fonts.Lookup(sans, size)
}

// widths is the page's typeface, as far as measuring needs it.
type widths struct{}

func (widths) Advance(r rune, size float64, bold bool) float64 {
	letters := face(vg.Length(size), bold)
	return float64(letters.Width(string(r)))
}

func (widths) Glyph(rune, float64, bool, float64) *image.Alpha { return nil }

func newRuler() paint.Ruler {
	c := paint.NewCanvas(paint.NewAtlas(widths{}))
	c.Begin(1, 1, 1)
	return c
}

// page is a paint.Painter on one of gonum's canvases, whose Y grows upward.
type page struct {
	paint.Ruler
	canvas vg.Canvas
	height vg.Length
}

func length(units float64) vg.Length { return vg.Length(units) * width / plot.FigureWidth }

func (p page) point(x, y float64) vg.Point { return vg.Point{X: length(x), Y: p.height - length(y)} }

func (p page) path(points []paint.Point) (path vg.Path) {
	for i, at := range points {
		if i == 0 {
			path.Move(p.point(at.X, at.Y))
		} else {
			path.Line(p.point(at.X, at.Y))
		}
	}
	return path
}

func (p page) use(c paint.Colour) {
	level := func(share float32) uint8 { return uint8(255*share + 0.5) }
	p.canvas.SetColor(color.NRGBA{level(c.R / c.A), level(c.G / c.A), level(c.B / c.A), level(c.A)})
}

// fill paints a polygon.
func (p page) fill(corners []paint.Point, colour paint.Colour) {
	if len(corners) > 2 {
		p.use(colour)
		p.canvas.Fill(p.path(corners))
	}
}

func (p page) Stroke(points []paint.Point, line paint.Line) {
	var dashes []vg.Length
	if line.Gap > 0 {
		dashes = []vg.Length{length(line.Dash), length(line.Gap)}
	}
	if len(points) > 1 {
		p.use(line.Colour)
		p.canvas.SetLineWidth(length(line.Width))
		p.canvas.SetLineDash(dashes, 0)
		p.canvas.Stroke(p.path(points))
	}
}

func (p page) Fill(r paint.Rect, colour paint.Colour) { p.Outline(r, 0, 0, colour) }

// Outline leaves the corners square.
func (p page) Outline(r paint.Rect, _, width float64, colour paint.Colour) {
	if r.Empty() {
		return
	}
	r = r.Inset(width / 2)
	corners := []paint.Point{{X: r.X, Y: r.Y}, {X: r.Right(), Y: r.Y}, {X: r.Right(), Y: r.Bottom()}, {X: r.X, Y: r.Bottom()}}
	p.shape(append(corners, corners[0]), width, colour)
}

// shape strokes a path, or fills it if the width is 0.
func (p page) shape(points []paint.Point, width float64, colour paint.Colour) {
	if width > 0 {
		p.Stroke(points, paint.Line{Width: width, Colour: colour})
	} else {
		p.fill(points, colour)
	}
}

func (p page) Between(upper, lower []paint.Point, colour paint.Colour) {
	corners := slices.Concat(upper, lower)
	slices.Reverse(corners[len(upper):])
	p.fill(corners, colour)
}

func (p page) Symbol(symbol *paint.Symbol, centre paint.Point, size float64, colour paint.Colour) {
	for _, path := range symbol.Paths {
		var points []paint.Point
		for xy := range slices.Chunk(path, 2) {
			points = append(points, paint.Point{X: centre.X + xy[0]*size/2, Y: centre.Y + xy[1]*size/2})
		}
		p.shape(points, symbol.Width*size/2, colour)
	}
}

func (p page) Text(text string, at paint.Point, align paint.Align, f paint.Font) float64 {
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }), " ") // or an SVG would be no XML
	wide := p.Width(text, f)
	if text != "" {
		p.use(f.Colour)
		size := vg.Length(math.Round(4*float64(length(f.Size))) / 4)
		p.canvas.FillString(face(size, f.Bold), p.point(at.X-float64(align)*wide, at.Y+paint.HalfCapital*f.Size), text)
	}
	return wide
}
