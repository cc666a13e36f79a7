package picture

import (
	"image"

	"edem/internal/paint"
	"edem/internal/plot"
)

// A slide's least size in layout units. It is small, so that its words can be read at 800 pixels wide.
const slideWidth, slideHeight = 864, 486

// Slide is a run on one page: its stage as large as will fit, the one big number, what it is doing in
// a sentence, and charts.
type Slide struct {
	Title, Footer string
	// Stage is a copy, as drawing at another size moves its camera and its pointer's targets.
	Stage Stage
	// Charts has the big number's own first.
	Charts []plot.Chart
}

// Draw fills a page that is wider than it is high, and whose corner is at the origin.
func (s *Slide) Draw(c *paint.Canvas, page paint.Rect, t *plot.Theme) {
	const margin, gap, footer, keys = 12, 22, 18, 28
	c.Fill(page, t.Surface)
	body, n := page.Inset(margin), &s.Stage
	if s.Footer != "" {
		body.H -= footer
		write(c, s.Footer, paint.Rect{X: body.X, Y: page.H - footer, W: body.W, H: footer}, paint.Font{Size: 10, Colour: t.Muted})
	}
	n.Run.Look()
	if n.Original != nil {
		n.Original.Look()
	}
	if n.Run.description.Mapped() {
		body.H -= keys
	}
	stage := body
	stage.W = min(body.H, body.W*0.54)
	if n.Original != nil && n.Run.description.Mapped() {
		stage.W = body.W * 0.66
	}
	side := paint.Rect{X: stage.Right() + gap, Y: body.Y, W: body.W - stage.W - gap - 4, H: body.H}

	if n.Original == nil {
		s.drawHead(c, &side, t)
	} else {
		s.drawHead(c, &stage, t)
	}
	s.drawStage(c, stage, paint.Rect{X: body.X, Y: body.Bottom() + 8, W: body.W, H: keys}, t)
	s.drawSentence(c, &side, t)
	s.drawCharts(c, side, t)
}

// cut takes a strip off the top of r.
func cut(r *paint.Rect, height float64) paint.Rect {
	strip := paint.Rect{X: r.X, Y: r.Y, W: r.W, H: height}
	r.Y, r.H = r.Y+height, r.H-height
	return strip
}

// write puts one line at the left of r.
func write(c *paint.Canvas, words string, r paint.Rect, font paint.Font) {
	c.Text(c.Shorten(words, r.W, font), paint.Point{X: r.X, Y: r.Centre().Y}, paint.Left, font)
}

// fitted shrinks a font until words fit a width, but not below a size.
func fitted(c *paint.Canvas, words string, width float64, font paint.Font, least float64) paint.Font {
	for font.Size > least && c.Width(words, font) > width {
		font.Size -= 2
	}
	return font
}

// drawHead takes room from the top of r for the title and the big number, or one for each future.
func (s *Slide) drawHead(c *paint.Canvas, r *paint.Rect, t *plot.Theme) {
	n, d := &s.Stage, &s.Stage.Run.description
	if s.Title != "" {
		write(c, s.Title, cut(r, 26), fitted(c, s.Title, r.W, paint.Font{Size: 20, Bold: true, Colour: t.Text}, 14))
	}
	label := d.Headline + " " + d.When(n.Run.Sim.Tick())
	write(c, label, cut(r, 20), fitted(c, label, r.W, paint.Font{Size: 14, Colour: t.Muted}, 12))
	big := func(run *Run, width float64, colour int) (string, paint.Font) {
		figure := run.Headline()
		return figure, fitted(c, figure, width, paint.Font{Size: 64, Bold: true, Colour: t.Series[colour]}, 20)
	}
	if n.Original == nil {
		figure, font := big(n.Run, r.W, plot.Orange)
		write(c, figure, cut(r, 64), font)
		return
	}
	row := cut(r, 80)
	for i, run := range []*Run{n.Original, n.Run} {
		at := paint.Point{X: row.X + row.W*(0.25+0.5*float64(i)), Y: row.Y + 46}
		figure, font := big(run, row.W/2-40, []int{plot.Blue, plot.Orange}[i])
		c.Text(figure, at, paint.Middle, font)
		if !d.Mapped() { // a map has its own caption
			font.Size, at.Y = 14, at.Y+40
			c.Text([]string{OriginalName, ChangedName}[i], at, paint.Middle, font)
		}
	}
	if !d.Mapped() {
		cut(r, 24)
	}
}

// drawStage moves a map's legend to a strip across the page, which leaves the map the whole height.
func (s *Slide) drawStage(c *paint.Canvas, r, strip paint.Rect, t *plot.Theme) {
	n := &s.Stage
	n.DrawWithoutLegend(c, r, t)
	if n.shading == nil {
		return
	}
	keys, room := n.legend(c, t, n.view.dotted()), paint.Rect{X: strip.X, W: strip.W * 0.55}
	for keys.Height(c, room.W) > strip.H && room.W < strip.W*0.64 { // one line, if the scale can spare the room
		room.W += strip.W * 0.025
	}
	room.Y = strip.Y + 13 - keys.Height(c, room.W)/2
	keys.Draw(c, room, t, paint.Left)
	n.drawScale(c, paint.Rect{X: room.Right() + 12, Y: strip.Y, W: strip.W - room.W - 12}, t, n.shading)
}

// drawSentence takes the same room however long the sentence is, so that the charts stay put.
func (s *Slide) drawSentence(c *paint.Canvas, side *paint.Rect, t *plot.Theme) {
	const line = 18
	words, font, room := s.Stage.Run.Sentence(), paint.Font{Size: 14, Colour: t.Text}, 2
	if s.Stage.Original != nil {
		words, room = ChangedName+": "+words, 4
	}
	for font.Size > 12 && len(c.Wrap(words, side.W, font)) > room {
		font.Size--
	}
	r := cut(side, float64(room)*line+3)
	for _, text := range plot.FirstLines(c, words, side.W, font, room) {
		write(c, text, cut(&r, line), font)
	}
}

func (s *Slide) drawCharts(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	const heading, favour, spared = 17, 6, 10
	each := (r.H - favour) / float64(len(s.Charts))
	for i, chart := range s.Charts {
		room := cut(&r, each)
		if i > 0 {
			write(c, chart.Title, cut(&room, heading), paint.Font{Size: 14, Bold: true, Colour: t.Text})
		} else { // the number's label names its axes
			chart.X.Label, room.H = "", room.H+cut(&r, favour).H+spared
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
