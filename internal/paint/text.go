package paint

import (
	"image"
	"image/draw"
	"math"
	"strings"
	"unicode"
)

// Typeface supplies glyphs at a size in device pixels.
type Typeface interface {
	// Advance returns how far a glyph moves the pen.
	Advance(r rune, size float64, bold bool) float64
	// Glyph returns a glyph's coverage, with bounds relative to the pen on the baseline, for a pen
	// that is a fraction of a pixel to the right. It is nil for a blank, and valid until the next call.
	Glyph(r rune, size float64, bold bool, fraction float64) *image.Alpha
}

// Align is where text lies against its point.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Middle Align = 0.5
	Right  Align = 1
)

// Font is a way to write.
type Font struct {
	Size   float64
	Bold   bool
	Colour Colour
}

// HalfCapital is how far the baseline lies under the middle of a capital, as a share of the font's size.
const HalfCapital = 0.36

// phases is how many positions within a pixel a glyph is kept for, so that spacing stays even.
const phases = 3

type glyphKey struct {
	r     rune
	size  float32
	phase uint8
	bold  bool
}

type glyph struct {
	src    box
	bounds image.Rectangle
}

func (a *Atlas) advance(key glyphKey) float64 {
	advance, known := a.advances[key]
	if !known && a.typeface != nil {
		advance = a.typeface.Advance(key.r, float64(key.size), key.bold)
		a.advances[key] = advance
	}
	return advance
}

func (a *Atlas) glyph(key glyphKey) glyph {
	g, known := a.glyphs[key]
	if known || a.typeface == nil {
		return g
	}
	if mask := a.typeface.Glyph(key.r, float64(key.size), key.bold, float64(key.phase)/phases); mask != nil && !mask.Rect.Empty() {
		if room, ok := a.place(mask.Rect.Size()); ok {
			draw.Draw(a.Mask, room, mask, mask.Rect.Min, draw.Src)
			g = glyph{boxOf(room), mask.Rect}
		}
	}
	a.glyphs[key] = g
	return g
}

func (c *Canvas) glyphKey(r rune, font Font) glyphKey {
	if unicode.IsControl(r) {
		r = ' '
	}
	return glyphKey{r: r, size: float32(font.Size * c.scale), bold: font.Bold}
}

// Width measures one line of text.
func (c *Canvas) Width(text string, font Font) float64 {
	width := 0.0
	for _, r := range text {
		width += c.atlas.advance(c.glyphKey(r, font))
	}
	return width / c.scale
}

// Text writes one line, with its capitals centred on at.Y, and returns its width.
func (c *Canvas) Text(text string, at Point, align Align, font Font) float64 {
	if align != Left {
		at.X -= float64(align) * c.Width(text, font)
	}
	start := math.Round(at.X * c.scale)
	x, baseline := start, int(math.Round((at.Y+HalfCapital*font.Size)*c.scale))
	for _, r := range text {
		key := c.glyphKey(r, font)
		advance := c.atlas.advance(key)
		whole := math.Floor(x)
		if key.size < 20 {
			key.phase = uint8((x - whole) * phases)
		}
		if g := c.atlas.glyph(key); !g.bounds.Empty() {
			c.quad(boxOf(g.bounds.Add(image.Pt(int(whole), baseline))), g.src, font.Colour)
		}
		x += advance
	}
	return (x - start) / c.scale
}

// fitting returns how many bytes of text fit in a width.
func (c *Canvas) fitting(text string, width float64, font Font) int {
	room := width*c.scale + 0.01
	for i, r := range text {
		room -= c.atlas.advance(c.glyphKey(r, font))
		if room < 0 {
			return i
		}
	}
	return len(text)
}

// Shorten cuts text to a width, with an ellipsis.
func (c *Canvas) Shorten(text string, width float64, font Font) string {
	if c.fitting(text, width, font) == len(text) {
		return text
	}
	return strings.TrimSpace(text[:c.fitting(text, width-c.Width("…", font), font)]) + "…"
}

// Wrap breaks text into lines no wider than width: at newlines, at spaces, and inside a word
// that is itself too wide.
func (c *Canvas) Wrap(text string, width float64, font Font) []string {
	var lines []string
	for rest := range strings.SplitSeq(text, "\n") {
		for {
			end := c.fitting(rest, width, font)
			if end == len(rest) || end == 0 {
				break
			}
			if space := strings.LastIndexByte(rest[:end+1], ' '); space > 0 {
				end = space
			}
			lines, rest = append(lines, rest[:end]), strings.TrimLeft(rest[end:], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}
