package app

import (
	"cmp"
	"slices"

	"edem/ui/internal/shelf"
)

const notReopened = "The work stored last time could not be reopened. It is not deleted."

// restore reads the store at the start. A store that cannot be read is reported when there is work to keep.
func (k *keeper) restore() {
	stored := k.shelf
	k.editor.unstored = false // the first preset is nobody's choice
	_ = stored.Read()
	k.messages.complain(notReopened, stored.Fault())
	k.lab.restore()
	k.welcomed = stored.Preferences.Welcomed || k.options.Embed
	if !k.options.Resume {
		return
	}
	if theme := stored.Preferences.Theme; theme != "" {
		k.options.Dark = theme == "dark"
	}
	worked := stored.Latest(func(v *shelf.Visit) bool { return v.Worth != shelf.OnlySeen })
	if v := cmp.Or(worked, stored.Latest(func(*shelf.Visit) bool { return true })); v != nil {
		k.takeUp(*v, false)
	}
}

// takeUp shows a visit as it was being looked at. One that the user has chosen becomes the latest,
// and any other goes on as if it had never been left.
func (k *keeper) takeUp(v shelf.Visit, chosen bool) {
	run, original, tick, err := v.Runs()
	l, lost := returnTo(v.Lesson)
	if err := cmp.Or(err, lost); err != nil {
		k.messages.complain(notReopened, err)
		return
	}
	l.suit(run)
	if chosen {
		k.editor.begin()
	}
	k.editor.show(work{scenario: run, original: original, tick: tick})
	k.settings.restoreUnapplied(v.Unapplied)
	*k.learning, k.editor.origin.edited = l, v.Worth == shelf.OwnWork
	k.player.speed = usualSpeed
	if slices.Contains(speeds, v.Speed) {
		k.player.speed = v.Speed
	}
	k.watch.stage.view.Overlay, k.chosenCharts[0] = v.Overlay, v.Chart
	k.lab.showAgain(v.LabStage)
	k.kept, k.editor.unstored, k.offered = v, chosen, nil
}

// recall brings back what a link cannot hold, such as a fork or a lesson, if it is a stored visit's own.
func (k *keeper) recall(link string) {
	if v := k.find(link); v != nil && k.learning.lesson == nil {
		v.Link = link
		k.takeUp(*v, false)
	}
}

// find returns the stored visit whose own link this is, or nil. Of several it takes the one last on show,
// which after a reload is this tab's. The address of a playing run lags behind the store.
func (k *keeper) find(link string) (found *shelf.Visit) {
	_, run := shelf.SplitLink(link)
	_ = k.shelf.Read() // a store that cannot be read is reported when there is work to keep
	for _, v := range k.shelf.Visits {
		_, its := shelf.SplitLink(v.Link)
		fits := v.Link == link && v.Worth == shelf.OwnWork
		if k.frame.starting() {
			fits = v.Link == link || its == run && v.Playing
		}
		if fits && (found == nil || v.Shown > found.Shown) {
			found = &v
		}
	}
	return found
}
