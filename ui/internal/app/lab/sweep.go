package lab

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/address"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/sweep"
	"edem/internal/suggest"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
)

// sweepDesk varies one or two keys of the live scenario.
type sweepDesk struct {
	desk
	linked *jobs.Job // a sweep that a link has brought and that waits to be run, or nil

	selected int    // the cell
	colour   string // "regime", if the user has chosen that
}

func sweepOf(job *jobs.Job) *sweep.Study { return job.Study.(*sweep.Study) }

// openSweep returns a sweep of each combination with the seeds from 1 on, which waits to be run.
func openSweep(s core.Scenario, seeds int, vary []string) (*jobs.Job, error) {
	plan, cells := study.Plan{Kind: SweepName, Scenario: s}.With("vary", vary), 1
	for _, axis := range plan.Axes() {
		cells *= axis.Len()
	}
	switch {
	case len(vary) < 1 || len(vary) > 2:
		return nil, study.Refuse("", "a sweep in the app varies one or two settings")
	case seeds < 1 || seeds > mostSeeds:
		return nil, study.Refuse("seeds", "the app runs from 1 to %s seeds; edem sweep runs more", number.Count(mostSeeds))
	case cells > mostCells || cells*seeds > jobs.MaxRuns:
		return nil, study.Refuse("", "that is %s combinations of %s seeds each; the app does up to %s combinations and %s runs, "+
			"and edem sweep does more", number.Count(cells), number.Count(seeds), number.Count(mostCells), number.Count(jobs.MaxRuns))
	}
	return jobs.Open(plan.With("seeds", "1-"+strconv.Itoa(seeds)).With("plot_column", study.FigureColumn(s)))
}

func (w *sweepDesk) restored() {
	w.Refusals.Forget(base.SweepPrefix)
	w.linked, w.form, w.selected = nil, formOf(w.job), 0
}

// shown returns the sweep that has the stage when any has.
func (w *sweepDesk) shown() *jobs.Job { return cmp.Or(w.linked, w.job) }

func (w *sweepDesk) run() {
	if w.Refused(cannotRun, base.SweepPrefix) {
		return
	}
	vary := w.form.List("vary")
	job, err := openSweep(w.varying(w.Player.Scenario(), w.form), w.form.Count("seeds"), vary)
	if err != nil {
		w.Messages.Complain(cannotRun+".", err)
		return
	}
	w.start(job)
}

func (w *sweepDesk) start(job *jobs.Job) {
	w.take(job, true)
	w.linked, w.selected = nil, 0
	w.show(SweepName)
}

// openLink shows the sweep that a link holds of the live scenario, if it holds one. That waits to be run,
// unless it is small and would stop no other.
func (w *sweepDesk) openLink(text string) {
	vary, seeds := experiment.SweepOfLink(w.Player.Scenario(), text)
	if vary == nil || w.Options.Embed {
		return
	}
	job, err := linkedSweep(w.Player.Scenario(), vary, seeds)
	if err != nil {
		w.Messages.Complain("The run is open, but not its sweep.", err)
		return
	}
	w.Refusals.Forget(base.SweepPrefix)
	w.form, w.linked, w.selected = formOf(job), job, 0
	if job.Same(w.job) { // as after a reload
		w.linked = nil
	} else if job.Small() && (w.job == nil || !w.job.Running()) {
		w.start(job)
	}
	w.show(SweepName)
}

func linkedSweep(s core.Scenario, vary []string, seeds string) (*jobs.Job, error) {
	count, err := strconv.Atoi(strings.TrimPrefix(seeds, "1-"))
	if seeds == "" {
		count = usualSeeds
	} else if err != nil || seeds != "1" && !strings.HasPrefix(seeds, "1-") {
		return nil, errors.New("the app takes seeds from 1 on, as in seeds=1-5, and not " + suggest.Quote(seeds))
	}
	for _, text := range vary {
		axis, err := experiment.ParseAxis(s, text)
		if err != nil {
			return nil, err
		}
		if key := axis.Param().Key; !canSweep(s, key) {
			return nil, errors.New("the app cannot vary " + suggest.Quote(key))
		}
	}
	return openSweep(s, count, vary)
}

// sweepLink returns the fragment that opens a sweep, with its scenario at a tick.
func sweepLink(job *jobs.Job, s core.Scenario, tick int) string {
	return address.WithSweep(s.Link(tick), job.Plan.List("vary"), "1-"+strconv.Itoa(sweepOf(job).Sweep.Seeds().Len()))
}
