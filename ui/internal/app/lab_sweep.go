package app

import (
	"cmp"
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/ui/internal/lab"
)

// sweepDesk varies one or two keys of the live scenario.
type sweepDesk struct {
	desk
	draft  sweepForm
	linked *lab.Job // a sweep that a link has brought and that waits to be run, or nil

	selected int // the cell
	byRegime bool
}

func sweepOf(job *lab.Job) *sweep.Study { return job.Study.(*sweep.Study) }

// openSweep returns a sweep of each combination with the seeds from 1 on, which waits to be run.
func openSweep(s core.Scenario, seeds int, vary []string) (*lab.Job, error) {
	plan, cells := study.Plan{Kind: sweepName, Scenario: s}.With("vary", vary), 1
	for _, axis := range plan.Axes() {
		cells *= axis.Len()
	}
	switch {
	case len(vary) < 1 || len(vary) > 2:
		return nil, study.Refuse("", "a sweep in the app varies one or two keys")
	case seeds < 1 || seeds > mostSeeds:
		return nil, study.Refuse("seeds", "the app runs from 1 to %s seeds; edem sweep runs more", number.Count(mostSeeds))
	case cells > mostCells || cells*seeds > lab.MaxRuns:
		return nil, study.Refuse("", "that is %s combinations of %s seeds each; the app does up to %s combinations and %s runs, "+
			"and edem sweep does more", number.Count(cells), number.Count(seeds), number.Count(mostCells), number.Count(lab.MaxRuns))
	}
	return lab.Open(plan.With("seeds", "1-"+strconv.Itoa(seeds)).With("plot_column", study.FigureColumn(s)))
}

func (w *sweepDesk) restored() {
	w.refusals.forget(sweepPrefix)
	w.linked, w.draft, w.selected = nil, formOf(w.job), 0
}

// shown returns the sweep that has the stage when any has.
func (w *sweepDesk) shown() *lab.Job { return cmp.Or(w.linked, w.job) }

func (w *sweepDesk) run() {
	if w.refused(cannotRun, sweepPrefix) {
		return
	}
	var vary []string
	for _, r := range w.draft.ranges {
		if r.Key != "" {
			vary = append(vary, r.Key+"="+r.Values)
		}
	}
	job, err := openSweep(varying(w.player.scenario(), vary...), w.draft.seeds, vary)
	if err != nil {
		w.messages.complain(cannotRun+".", err)
		return
	}
	w.start(job)
}

// varying returns a scenario in which a sweep decides some keys: the user's earlier changes to those give way, and a preset's stay.
func varying(s core.Scenario, vary ...string) core.Scenario {
	preset, _ := core.Preset(s.Preset())
	free, err := s.WithShocks(slices.DeleteFunc(s.Shocks(), func(shock core.Shock) bool {
		varied := slices.ContainsFunc(vary, func(text string) bool { return keyOfRange(text) == shock.Key })
		return varied && !slices.Contains(preset.Shocks(), shock)
	}))
	if err != nil { // another key's change depends on them
		return s
	}
	return free
}

func (w *sweepDesk) start(job *lab.Job) {
	w.take(job, true)
	w.linked, w.selected = nil, 0
	w.show(sweepName)
}
