package summary

import (
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/table"
)

// Caveats gathers, over a sweep's cells, what a reader of their statistics should be told.
type Caveats struct {
	beyond, missing []string // columns
	skewed          bool
	unpaired        bool
}

// Add looks at one column of a cell.
func (c *Caveats) Add(cell *Cell, columns []table.Column, column int) {
	c.add(cell, cell.Samples[column], columns[column].Name)
}

// AddBaseline looks at the outcome of a cell over its baseline's.
func (c *Caveats) AddBaseline(cell *Cell) {
	c.add(cell, cell.OverBaseline[0], overBaseline[0])
	c.unpaired = c.unpaired || len(cell.OverBaseline[0].Values) == 0 && experiment.Typical(cell.Stopped(), cell.Runs)
}

func (c *Caveats) add(cell *Cell, s Sample, name string) {
	if s.Beyond > 0 && !slices.Contains(c.beyond, name) {
		c.beyond = append(c.beyond, name)
	}
	if n := len(s.Values); n > 0 && n < cell.Runs-cell.Stopped() && !slices.Contains(c.missing, name) {
		c.missing = append(c.missing, name)
	}
	c.skewed = c.skewed || name == "outcome" && s.Beyond == 0 && tooSkewed(s.Levels)
}

// Notes returns a sentence for each caveat.
func (c *Caveats) Notes() (notes []string) {
	if c.beyond != nil {
		notes = append(notes, "some runs' "+strings.Join(c.beyond, ", ")+" cannot be written as a float64; those runs count, "+
			"and a statistic that is out of range too, or unknown for it, is left empty; log10_outcome is always there")
	}
	if c.missing != nil {
		notes = append(notes, "some runs have no "+strings.Join(c.missing, ", ")+", and those statistics are of the other runs only")
	}
	if c.unpaired {
		notes = append(notes, "where formulas stopped a run in over one pair in twenty, there is no "+overBaseline[0])
	}
	if c.skewed {
		notes = append(notes, "the outcome is too skewed for so few seeds, so its mean has no interval; read geomean or median")
	}
	return notes
}
