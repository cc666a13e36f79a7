// Package figure draws runs and sweeps for print, as SVG, PNG or PDF.
package figure

import (
	"bytes"
	"image/color"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Lengths, in points. The width is that of a page's text.
const (
	width       vg.Length = 6.5 * vg.Inch
	margin      vg.Length = 10
	titleHeight vg.Length = 24
	subtitleRow vg.Length = 10
	legendRow   vg.Length = 13
	panelGap    vg.Length = 8
	mainHeight  vg.Length = 190
	minorHeight vg.Length = 100
)

// Formats are the file extensions, without the dot, that Encode takes.
var Formats = []string{"svg", "png", "pdf"}

// FormatOf returns the format that a path's extension names, or "".
func FormatOf(path string) string {
	if format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); slices.Contains(Formats, format) {
		return format
	}
	return ""
}

// Figure is a title over a stack of panels.
type Figure struct {
	Title, Subtitle string
	panels          []*panel
}

// panel is one plot with its legend above it.
type panel struct {
	*plot.Plot
	height vg.Length
	legend []entry
	notes  []entry   // follow the legend, each on a row of its own
	right  vg.Length // kept free for a colour bar
}

// entry is one item of a legend. Without a sample it is a heading, on a row of its own.
type entry struct {
	label  string
	sample func(c draw.Canvas)
}

// Encode returns the figure as a file in one of the Formats.
func (f Figure) Encode(format string) ([]byte, error) {
	height := f.headHeight() + 2*margin - panelGap
	for _, p := range f.panels {
		height += p.height + p.layOutLegend(nil) + panelGap
	}
	var canvas interface {
		vg.CanvasSizer
		io.WriterTo
	}
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = outlinedPDF{vgpdf.New(width, height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(300))}
	}
	f.draw(draw.New(canvas))
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	if format == "svg" {
		// Arial and Helvetica have the widths of Liberation Sans, which few systems have.
		const family = "font-family:Liberation Sans"
		return bytes.ReplaceAll(file.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")), nil
	}
	if format == "pdf" {
		return undated(file.Bytes()), nil
	}
	return file.Bytes(), nil
}

// subtitleLines breaks the subtitle at spaces, and cuts the last of a few lines short.
func (f Figure) subtitleLines() []string {
	const most, room = 4, width - 2*margin
	style, lines := textStyle(8, muted), []string{""}
	for _, word := range strings.Fields(f.Subtitle) {
		last := &lines[len(lines)-1]
		if longer := strings.TrimSpace(*last + " " + word); len(lines) == most || style.Width(longer) <= room {
			*last = longer
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = fit(line, style, room)
	}
	return lines
}

func (f Figure) headHeight() vg.Length {
	return titleHeight + subtitleRow*vg.Length(len(f.subtitleLines()))
}

func (f Figure) draw(c draw.Canvas) {
	fillRectangle(c, color.White, c.Rectangle)
	c = draw.Crop(c, margin, -margin, margin, -margin)
	title, subtitle := textStyle(12, ink), textStyle(8, muted)
	title.Font.Weight = boldWeight
	c.FillText(title, vg.Point{X: c.Min.X, Y: c.Max.Y - 7}, fit(f.Title, title, c.Size().X))
	for i, line := range f.subtitleLines() {
		c.FillText(subtitle, vg.Point{X: c.Min.X, Y: c.Max.Y - 21 - subtitleRow*vg.Length(i)}, line)
	}

	// Each plot is indented so that the data areas line up.
	var left, right vg.Length
	for _, p := range f.panels {
		data := p.DataCanvas(c)
		left, right = max(left, data.Min.X-c.Min.X), max(right, c.Max.X-data.Max.X)
	}
	top := c.Max.Y - f.headHeight()
	for _, p := range f.panels {
		data, area := p.DataCanvas(c), c
		area.Min.X, area.Max.Y = c.Min.X+left, top
		top -= p.layOutLegend(&area)
		area.Min = vg.Point{X: c.Min.X + left - (data.Min.X - c.Min.X), Y: top - p.height}
		area.Max = vg.Point{X: c.Max.X - p.right - right + (c.Max.X - data.Max.X), Y: top}
		p.Draw(area)
		top -= p.height + panelGap
	}
}

// layOutLegend returns the legend's height, and draws it at the top of c if that is not nil.
func (p *panel) layOutLegend(c *draw.Canvas) vg.Length {
	const sampleWidth, gap, room = 16, 11, width - 2*margin - 45
	entries := slices.Concat(p.legend, p.notes)
	if len(entries) == 0 {
		return 0
	}
	var x, y vg.Length
	for i, e := range entries {
		style, indent := textStyle(8, ink), vg.Length(sampleWidth+4)
		if e.sample == nil {
			indent = 0
			if i < len(p.legend) {
				style.Font.Weight = boldWeight
			}
		}
		e.label = fit(e.label, style, room-indent)
		if x > 0 && (e.sample == nil || x+indent+style.Width(e.label) > room) {
			x, y = 0, y+legendRow
		}
		if c != nil {
			at := vg.Point{X: c.Min.X + x, Y: c.Max.Y - y - legendRow/2}
			if box := *c; e.sample != nil {
				box.Rectangle = vg.Rectangle{Min: at.Sub(vg.Point{Y: 3.5}), Max: at.Add(vg.Point{X: sampleWidth, Y: 3.5})}
				e.sample(box)
			}
			c.FillText(style, at.Add(vg.Point{X: indent}), e.label)
		}
		x += indent + style.Width(e.label) + gap
		if e.sample == nil {
			x = room
		}
	}
	return y + legendRow + 3
}

// fit makes one line of a user's text, cut to a width.
func fit(text string, style draw.TextStyle, room vg.Length) string {
	letters := []rune(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }), " "))
	if style.Width(string(letters)) <= room {
		return string(letters)
	}
	letters = letters[:min(len(letters), 200)]
	for style.Width(string(letters)+"…") > room {
		letters = letters[:len(letters)-1]
	}
	return string(letters) + "…"
}
