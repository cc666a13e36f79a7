package lab

import (
	"edem/core"
	"edem/internal/address"
	"edem/internal/picture"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/panel"
)

// What the Lab adds to the live run: to its main chart, its links and what is opened.

// AddTo gives the main chart any band and real series.
func (l *Room) AddTo(plots *picture.Plots) {
	plots.Band = l.band.fitting()
	plots.Real, _ = l.Data.line() // the Data tab says why there is none
}

// Revision changes whenever those do.
func (l *Room) Revision() any {
	if job := l.band.job; job != nil {
		return [...]any{job, job.Version(), l.Data.revision}
	}
	return l.Data.revision
}

// LuckButton asks whether the difference between two futures is luck.
func (l *Room) LuckButton() node {
	return panel.NewButton("ask-luck", l.luck.kind.Question, l.luck.ask)
}

// WithSeries returns a link's fragment, with the series if the user has asked for that.
func (l *Room) WithSeries(fragment string) string {
	return address.WithSeries(fragment, l.Data.inLink)
}

// Link returns the fragment that opens what is on show, and reports whether that holds the live run.
func (l *Room) Link() (fragment string, live bool) {
	if job := l.studyOnShow(); job != nil && l.LinkLacks() == "" {
		return l.studyLink(job), false
	}
	if l.OnShow() != SweepName {
		return l.Player.Link(), true
	}
	job := l.sweep.shown()
	if live := l.Player.Scenario(); l.Player.Runs(job.Scenario()) && live.Ticks() == job.Scenario().Ticks() {
		return sweepLink(job, l.Player.Both(), l.Player.Tick), true
	}
	return sweepLink(job, job.Scenario(), 0), false
}

// OpenBeside opens what a link holds besides its run. A preset's name holds nothing.
func (l *Room) OpenBeside(text string) {
	if l.Data.foreign() { // it was its sender who asked for that series in a link
		l.Data.setLinked(false)
	}
	if core.IsLink(text) {
		l.Data.openLink(text)
		l.sweep.openLink(text)
		l.openStudy(text)
	}
}

// OpenDropped reads a file of data, of which the user has not said what it is for.
func (l *Room) OpenDropped(file panel.File) {
	l.Data.open(file, false)
	l.Data.reading.dropped = true
}

// OpenFitted shows the series that the best.toml of edem fit holds.
func (l *Room) OpenFitted(file []byte) {
	d := l.Data
	set, fitted, err := dataset.ParseFitted(file)
	switch {
	case err != nil || !fitted:
	case !set.Prices.Empty():
		d.stopReading()
		d.linked, d.Side.Tab = false, base.DataTab
		err = d.use(set)
	case d.foreign(): // it is a country's fit, and an earlier file's series would pass for its own
		d.remove()
	}
	d.Messages.Complain("The run is open, but not its series.", err)
}
