package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/study/words"
)

const (
	mostCells  = 50_000 // about as many as print can show apart
	mostPanels = 4      // heat maps on a page
	mostCurves = 6      // colours that can be told apart
)

// side is a varied key, or the horizons, as a figure shows it.
type side struct {
	param core.Param
	named bool // its values are no numbers: choices, formulas or its key's word
	stops []stop
}

// stop is one value of a side. Names come first, as given, and then numbers by size.
type stop struct {
	text   string
	value  float64 // NaN for a name
	offset int     // what it adds to the number of a cell
}

// newSide takes the values in the sweep's order, in which they are a stride of cells apart.
func newSide(p core.Param, stride, count int, text func(int) string) side {
	s := side{param: p}
	for i := range count {
		value, err := strconv.ParseFloat(text(i), 64)
		if err != nil || p.Formula {
			value, s.named = math.NaN(), true
		}
		s.stops = append(s.stops, stop{text(i), value, i * stride})
	}
	slices.SortStableFunc(s.stops, func(a, b stop) int { return cmp.Compare(a.value, b.value) })
	return s
}

// axis lists the values. Formulas that are longer than so many letters are numbered, and written out in notes.
func (s side) axis(of core.Scenario, letters int) (axis plot.Axis, notes []string) {
	axis.Label = words.Varied(of, s.param)
	if unit := s.param.Unit; unit != "" && unit != "share" {
		axis.Label += ", " + unit
	}
	numbered := s.param.Formula && slices.ContainsFunc(s.stops, func(at stop) bool { return utf8.RuneCountInString(at.text) > letters })
	for i, at := range s.stops {
		name := at.text
		switch {
		case numbered:
			name = s.param.Key + " #" + strconv.Itoa(i+1)
			notes = append(notes, name+" = "+at.text)
		case math.Abs(at.value) < 1e10 && at.value == math.Trunc(at.value):
			name = plot.Minus(number.Count(int(at.value)))
		case !math.IsNaN(at.value):
			name = plot.Minus(at.text)
		}
		axis.Names = append(axis.Names, name)
	}
	return axis, notes
}

// grid places a sweep's cells in a figure. Each side that is not used has one stop.
type grid struct {
	across, up side // up is a heat map's rows, or the curves
	panels     side // the horizons, where two keys leave them no other side
	curved     bool
	keys       []string // those that vary, in the sweep's order
}

// gridOf runs the first key across. One key is a curve, and with a choice or horizons it is a curve for each of those.
// Other pairs of keys, and regimes, are a heat map.
func gridOf(s *experiment.Sweep, column string) (g grid) {
	var sides []side
	stride, at := cellsOf(s), s.Horizons()
	for _, axis := range s.Axes() {
		stride /= axis.Len()
		if axis.Len() > 1 || cellsOf(s) == 1 {
			sides = append(sides, newSide(axis.Param(), stride, axis.Len(), axis.Value))
		}
	}
	if len(at) > 1 {
		ticks, _ := s.Base().Param("ticks")
		sides = append(sides, newSide(ticks, 1, len(at), func(i int) string { return strconv.Itoa(at[i]) }))
	}
	count, unused := len(sides), side{stops: []stop{{}}}
	for _, side := range sides[:min(2, count)] {
		g.keys = append(g.keys, side.param.Key)
	}
	sides = append(sides, unused, unused, unused)
	g.across, g.up, g.panels = sides[0], sides[1], sides[2]
	switch {
	case column == "regime":
	case count == 1, (g.up.named || count == 2 && len(at) > 1) && len(g.up.stops) <= mostCurves:
		g.curved = true
	case g.across.named && len(g.across.stops) <= mostCurves:
		g.across, g.up, g.curved = g.up, g.across, true
	}
	return g
}

func cellsOf(s *experiment.Sweep) int { return s.Len() / s.Seeds().Len() * max(1, len(s.Horizons())) }

// CheckFigure refuses a sweep that has no figure of a column.
func CheckFigure(s *experiment.Sweep, column string) error {
	varied, at := len(slices.DeleteFunc(s.Axes(), func(a experiment.Axis) bool { return a.Len() == 1 })), len(s.Horizons())
	switch cells := cellsOf(s); {
	case cells == 1:
		return errors.New("nothing is varied; edem run --plot draws one scenario")
	case varied > 2:
		return fmt.Errorf("a figure shows one or two varied keys, and this sweep has %d", varied)
	case varied == 2 && at > mostPanels:
		return fmt.Errorf("a figure of two varied keys shows at most %d ticks of --at, and this sweep has %d", mostPanels, at)
	case cells > mostCells:
		return fmt.Errorf("a figure shows at most %s combinations, and this sweep has %s", number.Count(mostCells), number.Count(cells))
	case column == "regime" && !experiment.HasRegimes(s.Base()):
		return errors.New("only the paper's two markets have regimes; draw another column")
	}
	return nil
}

// Beside returns the cell that lies so many places to the right of another in the first panel of the Figure, and so many
// rows or curves up. It stops at the edges.
func Beside(s *experiment.Sweep, column string, cell, right, up int) int {
	g := gridOf(s, column)
	move := func(on side, from, by int) int { return on.stops[max(0, min(from+by, len(on.stops)-1))].offset }
	for x, across := range g.across.stops {
		if y := slices.IndexFunc(g.up.stops, func(at stop) bool { return across.offset+at.offset == cell }); y >= 0 {
			return move(g.across, x, right) + move(g.up, y, up)
		}
	}
	return cell
}
