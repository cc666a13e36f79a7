package app

import (
	"cmp"
	"slices"

	"edem/ui/internal/shelf"
)

const notReopened = "The work stored last time could not be reopened. It is not deleted."

// restore reads the store at the start. A store that cannot be read is reported when there is work to keep.
func (a *App) restore() {
	stored := a.keeper.shelf
	a.editor.unstored = false // the first preset is nobody's choice
	_ = stored.Read()
	if err := stored.Fault(); err != nil {
		a.messages.complain(notReopened, err)
	}
	a.data.restore()
	a.lab.restore()
	a.offers.welcomed = stored.Preferences.Welcomed || a.options.Embed
	if !a.options.Resume {
		return
	}
	if theme := stored.Preferences.Theme; theme != "" {
		a.options.Dark = theme == "dark"
	}
	worked := stored.Latest(func(v *shelf.Visit) bool { return v.Worth != shelf.OnlySeen })
	if v := cmp.Or(worked, stored.Latest(func(*shelf.Visit) bool { return true })); v != nil {
		a.takeUp(*v)
	}
}

// resume opens a stored visit at the user's wish, which makes it the latest.
func (a *App) resume(v shelf.Visit) {
	if w, l, ok := a.unpack(v); ok {
		a.editor.begin()
		a.showVisit(v, w, l)
		a.editor.unstored = true
	}
}

// takeUp goes on with a stored visit as if it had never been left.
func (a *App) takeUp(v shelf.Visit) {
	if w, l, ok := a.unpack(v); ok {
		a.showVisit(v, w, l)
	}
}

// unpack reads a visit's runs and lesson, or says why it cannot.
func (a *App) unpack(v shelf.Visit) (w work, l learning, ok bool) {
	var err error
	w.scenario, w.original, w.tick, err = v.Runs()
	if err == nil {
		l, err = returnTo(v.Lesson)
		l.suit(w.scenario)
	}
	if err != nil {
		a.messages.complain(notReopened, err)
	}
	return w, l, err == nil
}

// showVisit shows a visit as it was being looked at.
func (a *App) showVisit(v shelf.Visit, w work, l learning) {
	a.editor.show(w)
	a.steering.restoreUnapplied(v.Unapplied)
	a.tutor.learning, a.editor.origin.edited = l, v.Worth == shelf.OwnWork
	a.player.speed = usualSpeed
	if slices.Contains(speeds, v.Speed) {
		a.player.speed = v.Speed
	}
	a.stage.view.Overlay, a.charts.chosen[0] = v.Overlay, v.Chart
	a.lab.showAgain(v.LabStage)
	a.keeper.kept, a.editor.unstored, a.offers.visit = v, false, nil
}

// annotate adds to a visit all that showVisit brings back beside the run.
func (a *App) annotate(v *shelf.Visit) {
	v.Overlay, v.Chart, v.LabStage = a.stage.view.Overlay, a.charts.chosen[0], a.lab.onShow()
	v.Unapplied = a.steering.unapplied()
	if v.Unapplied != "" {
		v.Worth = shelf.OwnWork
	}
	a.tutor.annotate(v, a.tutor.named())
}

// recall brings back what a link cannot hold, such as a fork or a lesson, if it is a stored visit's own.
func (a *App) recall(link string) {
	if v := a.keeper.find(link); v != nil && a.tutor.lesson == nil {
		v.Link = link
		a.takeUp(*v)
	}
}
