package figure

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"edem/cmd/edem/internal/store"
	"edem/cmd/edem/internal/summary"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	ours "edem/internal/plot"
	"edem/internal/table"
)

// maxCells is about as many as print can show apart.
const maxCells = 50_000

// maxPanels is as many heat maps as a page holds.
const maxPanels = 4

// Grid gathers what a figure shows of a sweep: one column's spread, and the commonest regime,
// in each cell.
type Grid struct {
	sweep  *experiment.Sweep
	axes   []experiment.Axis // those with more than one value
	name   string            // of the column, as asked for
	column int

	spread
	regimes []experiment.Regime
	missing int // runs left out of a cell's spread
	stopped int // likewise, as a formula stopped them

	byTick []*Grid // where two keys leave the horizons no axis, a grid for each takes its cells in turn
	added  int
}

// NewGrid prepares to draw a column of a sweep's table; "" is the outcome. It refuses a sweep that
// has no picture.
func NewGrid(sweep *experiment.Sweep, columns []table.Column, name string) (*Grid, error) {
	g := &Grid{sweep: sweep}
	g.axes = slices.DeleteFunc(sweep.Axes(), func(a experiment.Axis) bool { return a.Len() == 1 })
	at := sweep.Horizons()
	if len(at) > 1 && len(g.axes) < 2 {
		axis, err := experiment.ParseAxis(sweep.Base(), "ticks="+store.Horizons(sweep))
		if err != nil {
			return nil, err
		}
		g.axes, at = append(g.axes, axis), nil
	}
	switch cells := sweep.Len() / sweep.Seeds().Len() * store.RowsPerRun(sweep); {
	case len(g.axes) == 0:
		return nil, errors.New("nothing is varied; edem run --plot draws one scenario")
	case len(g.axes) > 2:
		return nil, fmt.Errorf("a figure shows one or two varied keys, and this sweep has %d", len(g.axes))
	case len(at) > maxPanels:
		return nil, fmt.Errorf("a figure of two varied keys shows at most %d ticks of --at, and this sweep has %d", maxPanels, len(at))
	case cells > maxCells:
		return nil, fmt.Errorf("a figure shows at most %s combinations, and this sweep has %s", number.Count(maxCells), number.Count(cells))
	}
	first := min(len(sweep.Axes())+2, len(columns))
	found, err := table.FindResult(columns[first:], cmp.Or(name, "outcome"))
	if err == nil {
		g.name = columns[first+found].Name
		if g.isRatio() {
			found, err = table.FindResult(columns[first:], "log10_outcome")
		}
	}
	if err != nil {
		return nil, err
	}
	if g.name == "regime" && !experiment.HasRegimes(sweep.Base()) {
		return nil, errors.New("only the paper's two markets have regimes; draw another column")
	}
	g.column = first + found
	for i, empty := 0, *g; len(at) > 1 && i < len(at); i++ {
		one := empty
		g.byTick = append(g.byTick, &one)
	}
	return g, nil
}

// isRatio reports whether the grid holds levels.
func (g *Grid) isRatio() bool { return g.name == "outcome" }

// Column returns the place in the table of the column that is drawn.
func (g *Grid) Column() int { return g.column }

// Add takes the cells in order.
func (g *Grid) Add(cell *summary.Cell) {
	if g.byTick != nil {
		g.byTick[g.added%len(g.byTick)].Add(cell)
		g.added++
		return
	}
	quantile := experiment.Quantile
	if g.isRatio() {
		quantile = experiment.LevelQuantile
	}
	sample := cell.Samples[g.column]
	g.add(sample.Values, quantile)
	if n := len(sample.Values); n > 0 {
		g.missing += cell.Runs - cell.Stopped() - n
	}
	g.stopped += cell.Stopped()
	g.regimes = append(g.regimes, experiment.Commonest(cell.Regimes))
}

// Sweep draws a full grid: one key as a curve, a number and a choice as a curve for each
// choice, and other pairs of keys, or regimes, as a heat map. Horizons count as a choice, or else have a panel each.
func Sweep(g *Grid) Figure {
	s := g.sweep.Base()
	var varied []string
	for _, axis := range g.axes {
		varied = append(varied, axis.Param().Key)
	}
	if first, err := g.sweep.Scenario(0); err == nil {
		s = first // it has the keys that are "varied" over one value
	}
	f := Figure{Title: g.title() + " by " + strings.Join(varied, " and "), Subtitle: describe(s, g.sweep.Seeds(), varied)}
	if g.byTick == nil {
		f.panels = []*panel{g.panel()}
		if !slices.Contains(varied, "ticks") {
			f.Subtitle += "; " + length(s, s.Ticks())
		}
	}
	for i, one := range g.byTick {
		p := one.panel()
		p.legend = slices.Insert(p.legend, 0, entry{label: "After " + length(s, g.sweep.Horizons()[i])})
		p.height, f.panels = p.height*2/3, append(f.panels, p)
	}
	return f
}

func (g *Grid) panel() (p *panel) {
	isChoice := func(i int) bool { return isNamed(g.axes[i]) }
	noun, runs := "Runs", g.sweep.Len()
	byHorizon := g.sweep.Horizons() != nil && g.axes[len(g.axes)-1].Param().Key == "ticks"
	if byHorizon {
		noun, runs = "Rows", runs*len(g.sweep.Horizons())
	}
	switch {
	case g.name == "regime":
		p = g.heatMap()
	case len(g.axes) == 1, (isChoice(1) || byHorizon) && g.axes[1].Len() <= len(palette):
		p = g.curves(0)
	case isChoice(0) && g.axes[0].Len() <= len(palette):
		p = g.curves(1)
	default:
		p = g.heatMap()
	}
	if g.missing > 0 {
		p.legend = append(p.legend, entry{label: noun + " left out, as they have no value: " + number.Count(g.missing)})
	}
	if g.stopped > 0 {
		label := noun + " that a formula stopped: "
		p.legend = append(p.legend, entry{label: label + number.Count(g.stopped) + " of " + number.Count(runs)})
	}
	return p
}

// title does not use the scenario's name, which seldom fits every cell.
func (g *Grid) title() string {
	if g.name == "regime" {
		return "Regime"
	}
	return strings.TrimSuffix(g.label(), ", %")
}

func (g *Grid) label() string { return columnLabel(g.sweep, g.name) }

func columnLabel(sweep *experiment.Sweep, name string) string {
	if name == "outcome" {
		return "Final " + ratioNoun(sweep.Base())
	}
	label := name
	for _, c := range sweep.Columns() {
		if c.Name == name {
			label = strings.ReplaceAll(c.Label, "₁₀", "10")
		}
	}
	if strings.HasSuffix(name, "_pct") && !strings.Contains(label, "%") {
		label += ", %"
	}
	return label
}

func paramLabel(p core.Param) string {
	if p.Unit == "" || p.Unit == "share" {
		return p.Label
	}
	return p.Label + ", " + p.Unit
}

// isNamed reports whether an axis has values that are no numbers: choices, formulas or its key's word.
func isNamed(axis experiment.Axis) bool {
	p := axis.Param()
	for i := 0; p.Word != "" && i < axis.Len(); i++ {
		if axis.Value(i) == p.Word {
			return true
		}
	}
	return p.Choices != nil || p.Formula
}

// rising returns the numbers of an axis's values: names as given, then numbers by size.
func rising(axis experiment.Axis) []int {
	order, sizes := make([]int, axis.Len()), make([]float64, axis.Len())
	for i := range order {
		order[i] = i
		if !axis.Param().Formula {
			sizes[i] = table.Number(axis.Value(i))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[a], sizes[b]) })
	return order
}

// categories marks an axis's values at 0, 1, 2, …, labelling as many as have room. Formulas that have
// none are numbered, and written out above the panel.
func (p *panel) categories(on *plot.Axis, axis experiment.Axis) {
	most, room := 12, (width-170)/vg.Length(axis.Len())
	if on == &p.Y {
		most, room = 14, 100
	}
	param, stride, numbered := axis.Param(), 1, false
	if param.Choices == nil {
		stride = int(max(1, ours.RoundStep(float64(axis.Len())/float64(most))))
	}
	for i := 0; param.Formula && i < axis.Len(); i++ {
		numbered = numbered || on.Tick.Label.Width(axis.Value(i)) > room
	}
	var ticks plot.ConstantTicks
	for at, i := range rising(axis) {
		label := axis.Value(i)
		if v := table.Number(label); numbered {
			label = "#" + strconv.Itoa(len(p.notes)+1)
			p.notes = append(p.notes, entry{label: label + "  " + param.Key + " = " + axis.Value(i)})
		} else if finite(v) {
			label = scale{}.label(v)
		}
		if at%stride == 0 {
			ticks = append(ticks, plot.Tick{Value: float64(at), Label: label})
		}
	}
	on.Min, on.Max, on.Tick.Marker, on.Label.Text = -0.5, float64(axis.Len())-0.5, ticks, paramLabel(param)
}
