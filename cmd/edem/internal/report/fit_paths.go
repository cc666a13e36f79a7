package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/plot"
)

const pathsApart = 6

// paths is the data among some of the checking runs, as SVG paths in a square of 1,000.
type paths struct {
	Data            string // or ""
	Together, Apart []string
	Across, Up      []mark
}

type mark struct{ Label, At string }

func (f Fit) paths(target fit.Target) (p paths) {
	var lines [][]float64
	for _, logs := range f.Posterior.Paths() {
		lines = append(lines, f.levelled(logs, target.PerYear()))
	}
	runs, first := len(lines), 0.0
	if f.Like == "" {
		logs, _ := f.Data.Grid()
		for i, price := range logs {
			logs[i] = math.Log(price)
		}
		lines, first = append(lines, f.levelled(logs, target.PerYear())), f.Data.Dates[0].Years()
	}
	low, high := -0.01, 0.01
	for _, level := range slices.Concat(lines...) {
		if !math.IsNaN(level) {
			low, high = min(low, 1.06*level), max(high, 1.06*level)
		}
	}
	for i, line := range lines {
		if d := pathOf(line, low, high); i < runs {
			p.Together = append(p.Together, d)
		} else {
			p.Data = d
		}
	}
	for i, n := 0, min(runs, pathsApart); i < n; i++ {
		p.Apart = append(p.Apart, p.Together[i*runs/n])
	}
	for _, at := range (&plot.Axis{Log: true}).Places(low, high, 7) {
		p.Up = append(p.Up, mark{number.Power(at) + "×", percent((at - low) / (high - low))})
	}
	for _, year := range (&plot.Axis{Whole: true}).Places(first, first+target.Years(), 7) {
		p.Across = append(p.Across, mark{number.Exact(year), percent((year - first) / target.Years())})
	}
	return p
}

// levelled turns natural logarithms into those to base 10 about their mean. It removes the mean growth, as the moments do of a file's.
func (f Fit) levelled(logs []float64, perYear int) []float64 {
	var growths []float64
	for i := perYear; i < len(logs) && f.Like == ""; i++ {
		growths = append(growths, logs[i]-logs[i-perYear])
	}
	levels, trend := make([]float64, len(logs)), meanOf(growths)/float64(perYear)
	for i, log := range logs {
		levels[i] = (log - trend*float64(i)) / math.Ln10
	}
	mean := meanOf(levels)
	for i := range levels {
		levels[i] -= mean
	}
	return levels
}

// meanOf passes over gaps, and is 0 for no values.
func meanOf(values []float64) float64 {
	sum, count := 0.0, 0.0
	for _, v := range values {
		if !math.IsNaN(v) {
			sum, count = sum+v, count+1
		}
	}
	return sum / max(count, 1)
}

func pathOf(levels []float64, low, high float64) string {
	var d strings.Builder
	for i, level := range levels {
		x, y := 1000*float64(i)/float64(len(levels)-1), 1000*(high-level)/(high-low)
		switch {
		case math.IsNaN(level):
		case i == 0 || math.IsNaN(levels[i-1]):
			fmt.Fprintf(&d, "M%.1f %.0fh0", x, y) // a dot, if a gap follows
		default:
			fmt.Fprintf(&d, "L%.1f %.0f", x, y)
		}
	}
	return d.String()
}
