package experiment

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/suggest"
)

const (
	maxRuns = 1_000_000_000
	// probeBudget bounds the checks before a sweep starts, in cells without shocks.
	probeBudget = 20_000
)

// Sweep is a scenario run for every cell and every seed. A cell is a combination of its axes'
// values, or one of a list of points. Runs are numbered from 0, with the first axis outermost and
// the seed innermost. A Sweep is immutable, and its size does not depend on the number of runs.
type Sweep struct {
	base   core.Scenario
	seeds  Seeds
	axes   []Axis
	points [][]core.Setting // in place of axes
	ranges []Range          // likewise: see NewSensitivity
	at     []int            // see WithHorizons
	cells  int
	row    []core.Column // the union of the cells' columns

	unanchored bool // nothing pulls the price toward its benchmark
}

// NewSweep returns a sweep of at most 10⁹ runs; without axes it is an ensemble of seeds. It
// refuses a cell that is no valid scenario. Of a large sweep it tries only the cells at the
// extremes of each axis, which is where limits are crossed; any other fails when it is run.
func NewSweep(base core.Scenario, seeds Seeds, axes ...Axis) (*Sweep, error) {
	s, cells := &Sweep{base: base, axes: slices.Clone(axes)}, 1.0
	for _, a := range axes {
		if a.Len() == 0 {
			return nil, refuse("", "an axis has no values")
		}
		cells *= float64(a.Len())
	}
	return s.checked(cells, seeds)
}

// NewPoints returns a sweep whose cells are any list of points, such as a sample or a search makes.
// Each point changes the base by its own settings. It refuses one that is no valid scenario.
func NewPoints(base core.Scenario, seeds Seeds, points ...[]core.Setting) (*Sweep, error) {
	if len(points) == 0 {
		return nil, refuse("", "there are no points")
	}
	s := &Sweep{base: base}
	for _, point := range points {
		for _, setting := range point {
			if p, _ := base.Param(setting.Key); p.Key == "seed" {
				return nil, refuse("seed", "a sweep's seeds are given apart from its points")
			}
		}
		s.points = append(s.points, slices.Clone(point))
	}
	return s.checked(float64(len(points)), seeds)
}

// checked completes a sweep of so many cells, and tries them.
func (s *Sweep) checked(cells float64, seeds Seeds) (*Sweep, error) {
	if seeds.Len() == 0 {
		own := int(s.base.Number("seed"))
		seeds = seedRange(own, own)
	}
	if runs := cells * float64(seeds.Len()); runs > maxRuns {
		return nil, tooManyRuns(runs)
	}
	s.cells, s.seeds, s.unanchored = int(cells), seeds, s.base.Description().Unanchored
	for _, cell := range s.probes() {
		scenario, err := s.Scenario(cell * seeds.Len())
		if err != nil {
			return nil, err
		}
		for _, column := range scenario.Columns() {
			if s.rowIndex(column.Name) < 0 {
				s.row = append(s.row, column)
			}
		}
	}
	return s, nil
}

func tooManyRuns(runs float64) error {
	return refuse("", "that is %s runs; the limit is %s", number.Short(runs), number.Count(maxRuns))
}

// costOf returns about how many plain scenarios take as long to check as one.
func costOf(s core.Scenario) int {
	cost := 1 + len(s.Shocks())
	for _, p := range s.Params() {
		if p.Formula {
			cost += 2 + len(s.Get(p.Key))/20
		}
	}
	return cost
}

// probes returns the cells to try before starting.
func (s *Sweep) probes() []int {
	if s.points != nil {
		return upTo(s.cells)
	}
	budget := max(8, probeBudget/costOf(s.base))
	marks, count := make([][]int, len(s.axes)), 1
	for i, a := range s.axes {
		marks[i] = a.landmarks()
		if s.cells <= budget {
			marks[i] = upTo(a.Len())
		}
		count *= len(marks[i])
	}
	// Over budget, a stride that shares no factor with the count still visits every landmark.
	stride := 1
	if count > budget {
		stride = 2654435761 % count
	}
	cells := make([]int, min(count, budget))
	for i := range cells {
		rest, weight := i*stride%count, 1
		for k, a := range slices.Backward(s.axes) {
			cells[i] += marks[k][rest%len(marks[k])] * weight
			rest, weight = rest/len(marks[k]), weight*a.Len()
		}
	}
	return cells
}

// upTo returns 0, 1, … n−1.
func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func (s *Sweep) rowIndex(name string) int {
	return slices.IndexFunc(s.row, func(c core.Column) bool { return c.Name == name })
}

// Base returns the scenario that the axes change.
func (s *Sweep) Base() core.Scenario { return s.base }

// Seeds returns the seeds that each cell is run with; there is at least one.
func (s *Sweep) Seeds() Seeds { return s.seeds }

// Axes returns the varied keys, outermost first. A list of points has none.
func (s *Sweep) Axes() []Axis { return slices.Clone(s.axes) }

// Len returns the number of runs. Run r belongs to cell r / Seeds().Len().
func (s *Sweep) Len() int { return s.cells * s.seeds.Len() }

// Columns describes a Result's Values: those of any cell's last tick, then [Statistics].
func (s *Sweep) Columns() []core.Column { return slices.Concat(s.row, Statistics()) }

// Value returns one of a Result's Values by its column's name, such as "outcome".
func (s *Sweep) Value(r Result, column string) (float64, error) {
	i, err := s.columnIndex(column)
	if err != nil {
		return math.NaN(), err
	}
	return r.Values[i], nil
}

func (s *Sweep) columnIndex(column string) (int, error) {
	var names []string
	for i, c := range s.Columns() {
		if c.Name == column {
			return i, nil
		}
		names = append(names, c.Name)
	}
	return 0, refuse("", "this sweep has no column %s%s", suggest.Quote(column), suggest.Hint(column, names))
}

// Settings returns what sets a run apart: the value of each axis, or its point, then its seed.
func (s *Sweep) Settings(run int) []core.Setting {
	if s.ranges != nil {
		return s.sampled(run)
	}
	cell, seed := run/s.seeds.Len(), core.Setting{Key: "seed", Value: strconv.Itoa(s.seeds.At(run % s.seeds.Len()))}
	if s.points != nil {
		return append(slices.Clone(s.points[cell]), seed)
	}
	settings := append(make([]core.Setting, len(s.axes), len(s.axes)+1), seed)
	for i, a := range slices.Backward(s.axes) {
		settings[i] = core.Setting{Key: a.param.Key, Value: a.Value(cell % a.Len())}
		cell /= a.Len()
	}
	return settings
}

// Scenario returns the scenario of a run, with its seed.
func (s *Sweep) Scenario(run int) (core.Scenario, error) {
	settings := s.Settings(run)
	scenario, err := s.base.With(settings...)
	if fault, ok := errors.AsType[*core.InputError](err); ok && len(settings) > 1 {
		var values []string
		for _, setting := range settings[:len(settings)-1] {
			values = append(values, setting.Key+"="+setting.Value)
		}
		fault.Source = "with " + strings.Join(values, " ")
	}
	return scenario, err
}

// ParseSweep is NewSweep with each axis as the text that ParseAxis reads.
func ParseSweep(base core.Scenario, seeds Seeds, axes ...string) (*Sweep, error) {
	parsed := make([]Axis, len(axes))
	for i, text := range axes {
		var err error
		parsed[i], err = ParseAxis(base, text)
		if err != nil {
			return nil, err
		}
	}
	return NewSweep(base, seeds, parsed...)
}
