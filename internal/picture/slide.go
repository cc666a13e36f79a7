package picture

import (
	"image"
	"strings"

	"edem/internal/paint"
	"edem/internal/plot"
)

// A slide's least size in layout units. It is small, so that its words can be read at 800 pixels wide.
const slideWidth, slideHeight = 864, 486

// Slide is a run on one page: its stage as large as will fit, the headline and charts.
type Slide struct {
	Title, Footer string
	// Stage is a copy, as drawing at another size moves its camera and its pointer's targets.
	Stage Stage
	// Charts has the headline's own first.
	Charts []plot.Chart
}

// Draw fills a page that is wider than it is high, and whose corner is at the origin.
func (s *Slide) Draw(c *paint.Canvas, page paint.Rect, t *plot.Theme) {
	const margin, gap = 14, 22
	c.Fill(page, t.Surface)
	body, n := page.Inset(margin), &s.Stage
	s.drawFooter(c, &body, t)
	n.Run.Look()
	stage := body
	stage.W = min(body.H, body.W*0.5)
	if n.Original != nil {
		n.Original.Look()
		stage.W = body.W * 0.55
	}
	n.Draw(c, stage, t)
	side := paint.Rect{X: stage.Right() + gap, Y: body.Y, W: body.W - stage.W - gap, H: body.H}
	s.drawHead(c, &side, t)
	s.drawCharts(c, side, t)
}

// cut takes a strip off the top of r.
func cut(r *paint.Rect, height float64) paint.Rect {
	strip := paint.Rect{X: r.X, Y: r.Y, W: r.W, H: height}
	r.Y, r.H = r.Y+height, r.H-height
	return strip
}

// write takes lines for some words off the top of r.
func write(c *paint.Canvas, words string, r *paint.Rect, font paint.Font) {
	for _, line := range plot.FirstLines(c, words, r.W, font, 3) {
		c.Text(line, paint.Point{X: r.X, Y: cut(r, 1.3*font.Size).Centre().Y}, paint.Left, font)
	}
}

// fitted shrinks a font until words fit a width, but not below a size.
func fitted(c *paint.Canvas, words string, width float64, font paint.Font, least float64) paint.Font {
	for font.Size > least && c.Width(words, font) > width {
		font.Size -= 2
	}
	return font
}

// drawFooter takes room from the foot of r. Part of a link opens another run or none, so one that is too long is left out.
func (s *Slide) drawFooter(c *paint.Canvas, r *paint.Rect, t *plot.Theme) {
	const line, most = 12, 5
	font := paint.Font{Size: 10, Colour: t.Muted}
	lines := plot.FirstLines(c, strings.ReplaceAll(s.Footer, " ", "\u00a0"), r.W, font, most+1) // it may break anywhere
	if len(lines) > most {
		lines = []string{"EDEM · This run's link is too long to print."}
	}
	r.H -= line * float64(len(lines))
	for i, words := range lines {
		c.Text(words, paint.Point{X: r.X, Y: r.Bottom() + line*float64(i+1)}, paint.Left, font)
	}
}

// drawHead takes room from the top of r for the title, the time, the overlay's name and the headline.
func (s *Slide) drawHead(c *paint.Canvas, r *paint.Rect, t *plot.Theme) {
	lead := s.Stage.Run.Lead(s.Stage.Original)
	write(c, s.Title, r, fitted(c, s.Title, r.W, paint.Font{Size: 20, Bold: true, Colour: t.Text}, 14))
	under := s.Stage.Run.Time()
	if d := s.Stage.Run.Description(); d.Mapped() {
		under += " · Map: " + d.OverlayOrUsual(s.Stage.Overlay).Title
	}
	write(c, under, r, paint.Font{Size: 12, Colour: t.Muted})
	c.Text(lead.Words, paint.Point{X: r.X, Y: cut(r, 30).Y + 19}, paint.Left,
		fitted(c, lead.Words, r.W, paint.Font{Size: 18, Colour: t.Text}, 8))
	c.Text(lead.Number, paint.Point{X: r.X, Y: cut(r, 50).Centre().Y}, paint.Left,
		fitted(c, lead.Number, r.W, paint.Font{Size: 44, Bold: true, Colour: t.Series[plot.Orange]}, 16))
}

func (s *Slide) drawCharts(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	const favour = 30 // for the first
	each := (r.H - favour) / float64(len(s.Charts))
	for i, chart := range s.Charts {
		room := cut(&r, each)
		if i == 0 {
			room.H += cut(&r, favour).H
		} else {
			cut(&room, 8)
			write(c, chart.Title, &room, paint.Font{Size: 14, Bold: true, Colour: t.Text})
		}
		chart.Draw(c, room, t, nil)
	}
}

// Image returns the slide at 1920 × 1080.
func (s *Slide) Image(t *plot.Theme, face paint.Typeface) *image.RGBA {
	c := paint.NewCanvas(paint.NewAtlas(face))
	s.fill(c, 1920, t)
	return c.Image()
}

// fill draws the slide at 16:9 and a width in pixels. The height is even, as video needs.
func (s *Slide) fill(c *paint.Canvas, width int, t *plot.Theme) {
	height := (width*slideHeight/slideWidth + 1) &^ 1
	c.Compose(width, height, float64(width)/slideWidth, func(page paint.Rect) { s.Draw(c, page, t) })
}
