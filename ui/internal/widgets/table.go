package widgets

import (
	"strings"
	"unicode"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const cellGap = 10.0

// tableColumn is how wide a column's cells are on one line and at their longest word.
type tableColumn struct {
	whole, word, width float64
	align              paint.Align
}

func (v *View) table(n *panel.Node, s slot) float64 {
	top, caption := s.y, v.font(panel.Plain)
	caption.Bold = true
	if !n.Bare && n.Label != "" {
		s.y += v.paragraph(n.Label, caption, s) + 2
	}
	body := v.font(panel.Plain)
	body.Size = 13
	columns, fits := v.tableColumns(n, body, s.w)
	if !fits {
		body.Size = 11
		columns, _ = v.tableColumns(n, body, s.w)
	}
	quiet := body
	quiet.Colour = v.theme.Muted
	first := quiet
	if len(n.Header) > 0 {
		s.y += v.tableRow(n.Header, columns, quiet, quiet, s, false)
		first = body
	}
	for i, cells := range n.Rows {
		s.y += v.tableRow(cells, columns, first, body, s, i > 0 || len(n.Header) > 0)
	}
	return s.y - top
}

// tableColumns shares out a width, and reports whether no word needs to be broken.
func (v *View) tableColumns(n *panel.Node, font paint.Font, width float64) ([]tableColumn, bool) {
	var columns []tableColumn
	for row, cells := range append([][]string{n.Header}, n.Rows...) {
		for i, cell := range cells {
			if i == len(columns) {
				columns = append(columns, tableColumn{align: paint.Align(min(1, i))})
			}
			c := &columns[i]
			c.whole = max(c.whole, v.textWidth(cell, font))
			for word := range strings.FieldsSeq(cell) {
				c.word = max(c.word, v.textWidth(word, font))
			}
			if row > 0 && len(n.Header) > 0 && wordy(cell) {
				c.align = paint.Left
			}
		}
	}
	width -= cellGap * float64(len(columns)-1)
	if len(n.Header) == 0 && len(columns) == 2 && columns[0].whole <= min(0.4*width, width-columns[1].word) {
		columns[0].word = columns[0].whole // short names of facts stay on one line
	}
	var whole, words float64
	for _, c := range columns {
		whole, words = whole+c.whole, words+c.word
	}
	for i := range columns {
		switch c := &columns[i]; {
		case whole <= width:
			c.width = c.whole + (width-whole)/float64(len(columns))
		case words <= width:
			c.width = c.word + (width-words)*(c.whole-c.word)/(whole-words)
			if len(n.Header) == 0 && c.whole > 1.5*c.width { // facts that are sentences
				c.align = paint.Left
			}
		default:
			c.width = c.word * max(1, width) / max(1, words)
		}
	}
	return columns, words <= width
}

// wordy tells prose, which reads best from the left, from numbers, which line up on the right.
func wordy(cell string) bool {
	return len(cell) > 1 && strings.IndexFunc(cell, unicode.IsLetter) == 0
}

func (v *View) tableRow(cells []string, columns []tableColumn, first, rest paint.Font, s slot, ruled bool) float64 {
	const margin = 3
	wrapped, count := make([][]string, len(cells)), 1
	for i, cell := range cells {
		wrapped[i] = v.canvas.Wrap(cell, columns[i].width, rest)
		count = max(count, len(wrapped[i]))
	}
	height := float64(count)*lineHeight(rest) + 2*margin
	v.decorate(s.rect(height), func(r paint.Rect) {
		if ruled {
			v.canvas.Fill(paint.Rect{X: r.X, Y: r.Y, W: r.W, H: v.canvas.Pixel()}, v.theme.Line)
		}
		r.Y += margin
		font := first
		for i, lines := range wrapped {
			r.W = columns[i].width
			v.lines(lines, r, columns[i].align, font)
			r.X, font = r.Right()+cellGap, rest
		}
	})
	return height
}
