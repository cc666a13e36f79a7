package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/cmd/edem/internal/summary"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/shell"
	"edem/internal/table"
)

var scoreColumns = strings.Fields("score score_low score_high chosen_at n missing passed")

func reportOf(found experiment.Found) store.Report {
	r := store.Report{Met: found.Met}
	for _, setting := range found.Point {
		r.Names, r.Cells = append(r.Names, setting.Key), append(r.Cells, table.KeyCell(setting.Value))
	}
	for _, v := range []float64{found.Score.Value, found.Score.Low, found.Score.High, found.ChosenAt} {
		r.Cells = append(r.Cells, table.NumberCell(v))
	}
	for _, n := range []int{found.Scored, found.Seeds.Len() - found.Scored, found.Passed} {
		r.Cells = append(r.Cells, strconv.Itoa(n))
	}
	r.Names = append(r.Names, scoreColumns...)
	return r
}

func (a *app) printReport(r store.Report) error {
	names, cells := slices.Clone(r.Names), slices.Clone(r.Cells)
	for i, cell := range cells { // which may have come from a file
		names[i], cells[i] = table.KeyCell(names[i]), table.KeyCell(cell)
		if a.outIsTerminal && i >= len(cells)-len(scoreColumns) {
			cells[i] = number.Short(table.Number(cell))
		}
	}
	return summary.Write(a.out, [][]string{names, cells}, a.outIsTerminal)
}

// unmet returns nil if a search found what it was after.
func unmet(goal experiment.Goal, r store.Report, out string) error {
	switch scored := slices.Index(r.Names, "n"); {
	case r.Met:
		return nil
	case goal.SuchThat == "" || scored >= 0 && r.Cells[scored] == "0":
		return fmt.Errorf("nothing that was tried has a score in four seeds of five; %s holds what had one most often", out)
	}
	return fmt.Errorf("no finalist met the condition in four seeds of five; %s holds the one that met it most often, "+
		"or else scored best, and more --runs or another --set seed=N may do better", out)
}

// findings says in words how far a search's result can be trusted.
func findings(record store.SearchRecord, found experiment.Found, out string) (notes []string) {
	fresh := found.Seeds.Len()
	if found.Scored > 0 {
		notes = append(notes, compareScores(found, record.Goal.Maximize))
	}
	if found.Scored < fresh {
		notes = append(notes, fmt.Sprintf("%s of %s fresh seeds gave no score: a formula stopped the run, or the score has no value there",
			number.Count(fresh-found.Scored), number.Count(fresh)))
	}
	if record.Goal.SuchThat != "" && found.Scored > 0 {
		held := fmt.Sprintf("the condition held in %s of %s fresh seeds", number.Count(found.Passed), number.Count(fresh))
		if found.Met && 5*found.Passed < 4*fresh {
			held += ", under the four in five that it passed when it was chosen; the best lies at the condition's edge"
		}
		notes = append(notes, held)
	}
	for i, ends := range store.Ends(record.Base, record.Ranges) {
		if note := atRangesEnd(ends, found.Point[i].Value); note != "" && found.Scored > 0 {
			notes = append(notes, note)
		}
	}
	return append(notes, "a search can miss the best settings; see whether another --set seed=N finds the same",
		"for the columns behind the score: "+shell.Command("edem", "sweep", shell.Path(out), "--seeds", found.Seeds.String(), "--summary"))
}

func compareScores(found experiment.Found, maximize bool) string {
	score, chosen := found.Score, found.ChosenAt
	text := fmt.Sprintf("on %s fresh seeds the score is %s", number.Count(found.Scored), number.Short(score.Value))
	if score.Low < score.High {
		text += fmt.Sprintf(" (95%% interval %s to %s)", number.Short(score.Low), number.Short(score.High))
	}
	switch {
	case math.IsNaN(chosen):
		return text
	case chosen == score.Value:
		return text + ", just as when it was chosen"
	case math.IsNaN(score.Low):
		return text + "; it was chosen at " + number.Short(chosen)
	case chosen >= score.Low && chosen <= score.High:
		return text + ", which agrees with the " + number.Short(chosen) + " that it was chosen at"
	case chosen > score.Value == maximize:
		return text + "; the " + number.Short(chosen) + " that it was chosen at was partly luck, so quote the fresh score"
	}
	return text + ", which is better than the " + number.Short(chosen) + " that it was chosen at; quote the fresh score"
}

// atRangesEnd tells of a value within a hundredth of its range's width from an end.
func atRangesEnd(ends experiment.Axis, value string) string {
	p := ends.Param()
	if p.Choices != nil || p.Formula {
		return ""
	}
	low, high, v := table.Number(ends.Value(0)), table.Number(ends.Value(1)), table.Number(value)
	side, isLimit := "low", low <= p.Min
	if high-v < v-low {
		side, isLimit = "high", high >= p.Max
	}
	switch {
	case min(high-v, v-low) > high/100-low/100:
		return ""
	case isLimit:
		return fmt.Sprintf("%s=%s is at the %s end of its range, which is also the key's limit", p.Key, value, side)
	}
	return fmt.Sprintf("%s=%s is at the %s end of its range; a wider range may hold a better value", p.Key, value, side)
}
