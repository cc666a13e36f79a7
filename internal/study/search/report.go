package search

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/table"
)

// Report of a plan that is itself a search's output, and has had no run, is what that search found.
func (s *search) Report() (r study.Report) {
	r.Best = s.plan
	if _, total := s.Runs(); s.queue.Used == total {
		found, err := s.search.Found()
		r.Best, r.Notes, r.Lacking = s.recordOf(found), s.findings(found), err
		r.Best.Scenario = found.Scenario
		r.FollowUp = []string{"--seeds", found.Seeds.String(), "--summary"}
	}
	names, cells := r.Best.List("columns"), r.Best.List("found")
	if names == nil || len(names) != len(cells) {
		return study.Report{Lacking: errors.New("the search is not over")}
	}
	found := study.Table{Name: "found", Rows: make([][]string, 1)}
	for i, name := range names { // which may have come from a file
		found.Columns = append(found.Columns, table.Column{Name: table.KeyCell(name)})
		found.Rows[0] = append(found.Rows[0], table.KeyCell(cells[i]))
		if i >= len(s.plan.List("vary")) {
			found.Columns[i].Type = table.Real
		}
	}
	r.Title, r.Tables = "The best settings", []study.Table{found}
	switch scored := slices.Index(names, "n"); {
	case r.Best.Text("met") == "true":
	case s.plan.Text("such_that") == "" || scored >= 0 && cells[scored] == "0":
		r.Failed = errors.New("nothing that was tried has a score in four seeds of five; the output holds what had one most often")
	default:
		r.Failed = errors.New("no finalist met the condition in four seeds of five; the output holds the one that met it most often, " +
			"or else scored best, and more --runs or another --set seed=N may do better")
	}
	return r
}

func (s *search) recordOf(found experiment.Found) study.Plan {
	var names, cells []string
	for _, setting := range found.Point {
		names, cells = append(names, setting.Key), append(cells, table.KeyCell(setting.Value))
	}
	names = append(names, "score", "score_low", "score_high", "chosen_at", "n", "missing", "passed")
	cells = append(cells, table.NumberCells(found.Score.Value, found.Score.Low, found.Score.High, found.ChosenAt)...)
	cells = append(cells, strconv.Itoa(found.Scored), strconv.Itoa(found.Seeds.Len()-found.Scored), strconv.Itoa(found.Passed))
	return s.plan.With("columns", names).With("found", cells).With("met", found.Met)
}

// findings says in words how far a search's result can be trusted.
func (s *search) findings(found experiment.Found) (notes []string) {
	fresh := found.Seeds.Len()
	if found.Scored > 0 {
		notes = append(notes, compareScores(found, s.plan.Text("maximize") != ""))
	}
	if found.Scored < fresh {
		notes = append(notes, fmt.Sprintf("%s of %s fresh seeds gave no score: a formula stopped the run, or the score has no value there",
			number.Count(fresh-found.Scored), number.Count(fresh)))
	}
	if s.plan.Text("such_that") != "" && found.Scored > 0 {
		held := fmt.Sprintf("the condition held in %s of %s fresh seeds", number.Count(found.Passed), number.Count(fresh))
		if found.Met && 5*found.Passed < 4*fresh {
			held += ", under the four in five that it passed when it was chosen; the best lies at the condition's edge"
		}
		notes = append(notes, held)
	}
	for i, ends := range s.plan.Axes() {
		if note := atRangesEnd(ends, found.Point[i].Value); note != "" && found.Scored > 0 {
			notes = append(notes, note)
		}
	}
	return append(notes, "a search can miss the best settings; see whether another --set seed=N finds the same")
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
