package app

import (
	"edem/core"
	"edem/internal/address"
	"edem/internal/picture"
	"edem/ui/internal/dataset"
	"edem/ui/internal/panel"
)

// What the Lab adds to the live run: to its main chart, its links and what is opened.

// addTo gives the main chart any band and real series.
func (l *laboratory) addTo(plots *picture.Plots) {
	plots.Band = l.band.fitting()
	plots.Real, _ = l.data.line() // the Data tab says why there is none
}

// revision grows whenever those change.
func (l *laboratory) revision() int { return l.band.revision() + l.data.revision }

// comparing reports whether the user is looking at a real series beside the run.
func (l *laboratory) comparing() bool {
	return l.side.tab == dataTab && !l.data.empty() && l.data.ticksPerYear() > 0
}

// luckButton asks whether the difference between two futures is luck.
func (l *laboratory) luckButton() node { return button("ask-luck", l.luck.kind.Question, l.luck.ask) }

// withSeries returns a link's fragment, with the series if the user has asked for that.
func (l *laboratory) withSeries(fragment string) string {
	return address.WithSeries(fragment, l.data.inLink)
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

// openBeside opens what a link holds besides its run. A preset's name holds nothing.
func (l *laboratory) openBeside(text string) {
	if l.data.foreign() { // it was its sender who asked for that series in a link
		l.data.setLinked(false)
	}
	if core.IsLink(text) {
		l.data.openLink(text)
		l.sweep.openLink(text)
	}
}

// openDropped reads a file of data, of which the user has not said what it is for.
func (l *laboratory) openDropped(file panel.File) {
	l.data.open(file, false)
	l.data.reading.dropped = true
}

// openFitted shows the series that the best.toml of edem fit holds.
func (l *laboratory) openFitted(file []byte) {
	d := l.data
	set, fitted, err := dataset.ParseFitted(file)
	switch {
	case err != nil || !fitted:
	case !set.Prices.Empty():
		d.stopReading()
		d.linked, d.side.tab = false, dataTab
		err = d.use(set)
	case d.foreign(): // it is a country's fit, and an earlier file's series would pass for its own
		d.remove()
	}
	d.messages.complain("The run is open, but not its series.", err)
}
