package app

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/address"
	"edem/internal/suggest"
	"edem/ui/internal/lab"
)

// openLink shows the sweep that a link holds of the live scenario, if it holds one. That waits to be run,
// unless it is small and would stop no other.
func (w *sweepDesk) openLink(text string) {
	vary, seeds := experiment.SweepOfLink(w.player.scenario(), text)
	if vary == nil || w.options.Embed {
		return
	}
	job, err := linkedSweep(w.player.scenario(), vary, seeds)
	if err != nil {
		w.messages.complain("The run is open, but not its sweep.", err)
		return
	}
	w.refusals.forget(sweepPrefix)
	w.draft, w.linked, w.selected = formOf(job), job, 0
	if job.Same(w.job) { // as after a reload
		w.linked = nil
	} else if job.Small() && (w.job == nil || !w.job.Running()) {
		w.start(job)
	}
	w.show(sweepName)
}

func linkedSweep(s core.Scenario, vary []string, seeds string) (*lab.Job, error) {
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
		if key := axis.Param().Key; !slices.ContainsFunc(sweepable(s), func(p core.Param) bool { return p.Key == key }) {
			return nil, errors.New("the app cannot vary " + suggest.Quote(key))
		}
	}
	return openSweep(s, count, vary)
}

// sweepLink returns the fragment that opens a sweep, with its scenario at a tick.
func sweepLink(job *lab.Job, s core.Scenario, tick int) string {
	return address.WithSweep(s.Link(tick), job.Plan.List("vary"), "1-"+strconv.Itoa(sweepOf(job).Sweep.Seeds().Len()))
}

// link returns the fragment that opens what is on show, and reports whether that holds the live run.
func (l *laboratory) link() (fragment string, live bool) {
	if l.onShow() != sweepName {
		return l.player.link(), true
	}
	job := l.sweep.shown()
	if live := l.player.scenario(); l.player.runs(job.Scenario()) && live.Ticks() == job.Scenario().Ticks() {
		return sweepLink(job, live, l.player.tick), true
	}
	return sweepLink(job, job.Scenario(), 0), false
}
