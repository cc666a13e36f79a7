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
func (w *sweepLab) openLink(text string) {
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
	w.form, w.linked = formOf(job), newSweepView(w.services, job, w.openCell)
	if w.view != nil && sweepLink(w.view.job, 0) == sweepLink(job, 0) { // as after a reload
		w.linked = nil
	} else if job.Small() && (w.view == nil || !w.view.job.Running()) {
		w.start(w.linked)
	}
	w.show(sweepName)
}

func linkedSweep(s core.Scenario, vary []string, seeds string) (*lab.Sweep, error) {
	count, err := strconv.Atoi(strings.TrimPrefix(seeds, "1-"))
	if seeds == "" {
		count = usualSeeds
	} else if err != nil || seeds != "1" && !strings.HasPrefix(seeds, "1-") {
		return nil, errors.New("the app takes seeds from 1 on, as in seeds=1-5, and not " + suggest.Quote(seeds))
	}
	ranges := make([]lab.Range, len(vary))
	for i, text := range vary {
		axis, err := experiment.ParseAxis(s, text)
		if err != nil {
			return nil, err
		}
		key, values, _ := strings.Cut(axis.String(), "=")
		if !slices.ContainsFunc(sweepable(s), func(p core.Param) bool { return p.Key == key }) {
			return nil, errors.New("the app cannot vary " + suggest.Quote(key))
		}
		ranges[i] = lab.Range{Key: key, Values: values}
	}
	return lab.PrepareSweep(s, count, ranges...)
}

// sweepLink returns the fragment that opens a sweep, with its scenario at a tick.
func sweepLink(job *lab.Sweep, tick int) string {
	var vary []string
	for _, axis := range job.Axes() {
		vary = append(vary, axis.String())
	}
	seeds, _ := job.Plan()
	return address.WithSweep(job.Scenario().Link(tick), vary, "1-"+strconv.Itoa(seeds))
}

// link returns the fragment that opens what is on show, and reports whether that holds the live run.
func (l *laboratory) link() (fragment string, live bool) {
	if l.onShow() != sweepName {
		return l.player.link(), true
	}
	job := l.sweep.shown().job
	if !job.Scenario().Equal(l.player.scenario()) {
		return sweepLink(job, 0), false
	}
	return sweepLink(job, l.player.tick), true
}
