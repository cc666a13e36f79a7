package figure

import (
	"bytes"
	"image/color"
	"regexp"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// outlinedPDF draws text as shapes, since vgpdf sets only Windows-1252, which has no σ.
type outlinedPDF struct{ *vgpdf.Canvas }

// SetColor undoes the multiplication by alpha that vgpdf leaves in, which turns tints grey.
func (c outlinedPDF) SetColor(colour color.Color) {
	if tint, ok := colour.(color.NRGBA); ok {
		colour = color.RGBA(tint)
	}
	c.Canvas.SetColor(colour)
}

func (c outlinedPDF) FillString(face font.Face, at vg.Point, text string) {
	var buffer sfnt.Buffer
	var path vg.Path
	var pen vg.Point
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	letters := []rune(text)
	for i, letter := range letters {
		// A letter that the font lacks is glyph 0, a box, and one that cannot be loaded a gap.
		glyph, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		origin := at.Add(vg.Point{X: face.Width(string(letters[:i+1])) - face.Width(string(letter))})
		for _, s := range segments {
			var p [3]vg.Point
			for k, arg := range s.Args {
				p[k] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale))
			}
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(p[0])
				pen = p[0]
			case sfnt.SegmentOpLineTo:
				path.Line(p[0])
				pen = p[0]
			case sfnt.SegmentOpQuadTo: // TrueType has only these curves, and PDF only cubic ones
				path.CubeTo(pen.Add(p[0].Sub(pen).Scale(2./3)), p[1].Add(p[0].Sub(p[1]).Scale(2./3)), p[1])
				pen = p[1]
			}
		}
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

var pdfDate = regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`)

// undated lets the same figure have the same bytes. Blanks keep the file's offsets right.
func undated(pdf []byte) []byte {
	return pdfDate.ReplaceAllFunc(pdf, func(date []byte) []byte { return bytes.Repeat([]byte(" "), len(date)) })
}
