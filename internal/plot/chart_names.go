package plot

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"edem/internal/paint"
)

// nameLine is the height of a line of a name.
const nameLine = 13

// name is what is written at the end of a line.
type name struct {
	text  string
	lines []string
	font  paint.Font
	end   XY
}

// ink is the font for a name in a colour, which is darkened if it would be too pale to read.
func (t *Theme) ink(colour paint.Colour) paint.Font {
	if !t.Dark && colour.Light() {
		colour = colour.Toward(t.Text, 0.42)
	}
	return paint.Font{Size: 12, Bold: true, Colour: colour}
}

// end returns the last of some points that has a value and is not beyond the present.
func (ch *Chart) end(points []XY) (end XY, found bool) {
	for _, p := range slices.Backward(points) {
		if !missing(p.Y) {
			end, found = p, true
		}
		if found && (!ch.Rewound || p.X <= ch.Now) {
			break
		}
	}
	return end, found
}

// names has those of the series, and then of the bands.
func (ch *Chart) names(t *Theme) (names []name) {
	add := func(text string, points []XY, font paint.Font) {
		end, found := ch.end(points)
		if found && text != "" && !slices.ContainsFunc(names, func(n name) bool { return n.text == text }) {
			names = append(names, name{text: text, font: font, end: end})
		}
	}
	for _, s := range ch.Series {
		font := t.ink(t.Series[s.Colour])
		font.Bold = s.Mark != Faint && s.Mark != Hair
		if s.Mark != Bars {
			add(cmp.Or(s.Shared, s.Label+s.Note), s.Points, font)
		}
	}
	for _, s := range ch.Series {
		add(s.Band.Label, s.Band.High, t.Small())
	}
	return names
}

// fitNames wraps the names to the narrowest margin of r that holds them all. If half of r does not, the last go unnamed.
func (ch *Chart) fitNames(c paint.Ruler, t *Theme, r paint.Rect) (names []name, margin float64) {
	names = ch.names(t)
	width, most := max(0.24*r.W, ch.margin-labelGap), r.W/2
	for _, n := range names {
		width = max(width, widest(c, n.font, strings.Fields(n.text)...)+1)
	}
	for width = min(width, most); ; width += 0.04 * r.W {
		fitting, height := 0, 0.0
		for i, n := range names {
			names[i].lines = c.Wrap(n.text, width, n.font)
			height += names[i].height()
			if height <= r.H {
				fitting++
			}
		}
		if fitting == len(names) || width >= most {
			names = names[:fitting]
			break
		}
	}
	margin = max(ch.margin, labelGap)
	for _, n := range names { // in steps, so that the plot holds still while a number changes
		margin = max(margin, 0.17*r.W, math.Ceil(widest(c, n.font, n.lines...)/12)*12+labelGap)
	}
	return names, margin
}

func (n name) height() float64 { return float64(len(n.lines))*nameLine + 2 }

// drawNames writes each name as near to its line's end as the others allow, within the height of r.
func (ch *Chart) drawNames(c paint.Painter, r paint.Rect, names []name) {
	slices.SortStableFunc(names, func(a, b name) int { return cmp.Compare(b.end.Y, a.end.Y) })
	places := make([]place, len(names))
	for i, n := range names {
		places[i] = place{ch.frame.Point(n.end).Y - n.height()/2, n.height()}
	}
	spread(places, r.Y, r.Bottom())
	for i, n := range names {
		for j, line := range n.lines {
			y := places[i].start + 1 + (float64(j)+0.5)*nameLine
			c.Text(line, paint.Point{X: ch.frame.Right() + labelGap, Y: y}, paint.Left, n.font)
		}
	}
}

// place is the stretch that a label takes, down or across.
type place struct{ start, size float64 }

// spread moves places that are in order until none overlaps another or an end. Neighbours give way alike.
func spread(places []place, from, to float64) {
	for i := 1; i < len(places); i++ {
		places[i-1].start -= max(0, places[i-1].start+places[i-1].size-places[i].start) / 2
	}
	for i := range places {
		places[i].start = max(places[i].start, from)
		from = places[i].start + places[i].size
	}
	for i := range slices.Backward(places) {
		places[i].start = min(places[i].start, to-places[i].size)
		to = places[i].start
	}
}
