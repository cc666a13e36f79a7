package sweep

import (
	"slices"
	"strings"
)

// caveats gathers, over a sweep's cells, what a reader of their statistics should be told.
type caveats struct {
	beyond, missing  []string // columns
	skewed, unpaired bool
}

func (v *caveats) add(c *Cell, s Sample) {
	if s.beyond > 0 && !slices.Contains(v.beyond, s.name) {
		v.beyond = append(v.beyond, s.name)
	}
	if n := len(s.values); n > 0 && n < c.Runs-c.stopped() && !slices.Contains(v.missing, s.name) {
		v.missing = append(v.missing, s.name)
	}
	v.skewed = v.skewed || s.name == "outcome" && s.beyond == 0 && tooSkewed(s.levels)
}

func (v *caveats) notes() (notes []string) {
	if v.beyond != nil {
		notes = append(notes, "some runs' "+strings.Join(v.beyond, ", ")+" cannot be written as a float64; those runs count, "+
			"and a statistic that is out of range too, or unknown for it, is left empty; log10_outcome is always there")
	}
	if v.missing != nil {
		notes = append(notes, "some runs have no "+strings.Join(v.missing, ", ")+", and those statistics are of the other runs only")
	}
	if v.unpaired {
		notes = append(notes, "where formulas stopped a run in over one pair in twenty, there is no outcome_over_baseline")
	}
	if v.skewed {
		notes = append(notes, "the outcome is too skewed for so few seeds, so its mean has no interval; read geomean or median")
	}
	return notes
}
