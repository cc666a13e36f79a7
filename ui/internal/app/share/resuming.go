package share

import (
	"cmp"
	"slices"

	"edem/ui/internal/app/base"
	"edem/ui/internal/shelf"
)

const notReopened = "The work stored last time could not be reopened. It is not deleted."

// Restore reads the store at the start. A store that cannot be read is reported when there is work to keep.
func (k *Keeper) Restore() {
	stored := k.Shelf
	k.Editor.Unstored = false // the first preset is nobody's choice
	_ = stored.Read()
	k.Messages.Complain(notReopened, stored.Fault())
	k.lab.Restore()
	if !k.Options.Resume {
		return
	}
	if theme := stored.Preferences.Theme; theme != "" {
		k.Options.Dark = theme == "dark"
	}
	worked := stored.Latest(func(v *shelf.Visit) bool { return v.Worth != shelf.OnlySeen })
	if v := cmp.Or(worked, stored.Latest(func(*shelf.Visit) bool { return true })); v != nil {
		k.takeUp(*v, false)
	}
}

// takeUp shows a visit as it was being looked at. One that the user has chosen becomes the latest,
// and any other goes on as if it had never been left.
func (k *Keeper) takeUp(v shelf.Visit, chosen bool) {
	run, original, tick, err := v.Runs()
	l, lost := base.ReturnTo(v.Lesson)
	if err := cmp.Or(err, lost); err != nil {
		k.Messages.Complain(notReopened, err)
		return
	}
	l.Suit(run)
	if chosen {
		k.Editor.Begin()
	}
	k.Editor.Show(base.Work{Scenario: run, Original: original, Tick: tick})
	k.settings.RestoreUnapplied(v.Unapplied)
	*k.Learning, k.Editor.Origin.Edited = l, v.Worth == shelf.OwnWork
	k.Player.Speed = base.UsualSpeed
	if slices.Contains(base.Speeds, v.Speed) {
		k.Player.Speed = v.Speed
	}
	k.watch.Stage.View.Overlay, k.ChosenCharts[0] = v.Overlay, v.Chart
	k.lab.ShowAgain(v.LabStage)
	k.kept, k.Editor.Unstored, k.offered = v, chosen, nil
}

// Recall brings back what a link cannot hold, such as a lesson, if the run just opened is a stored visit's own.
func (k *Keeper) Recall(tick int) {
	link := k.Player.Scenario().Link(tick)
	if v := k.find(link); v != nil && k.Learning.Lesson == nil {
		v.Link = link
		k.takeUp(*v, false)
	}
}

// find returns the stored visit whose own link this is, or nil. Of several it takes the one last on show,
// which after a reload is this tab's. The address of a playing run lags behind the store.
func (k *Keeper) find(link string) (found *shelf.Visit) {
	_, run := shelf.SplitLink(link)
	_ = k.Shelf.Read() // a store that cannot be read is reported when there is work to keep
	for _, v := range k.Shelf.Visits {
		_, its := shelf.SplitLink(v.Link)
		fits := v.Link == link && v.Worth == shelf.OwnWork
		if k.Frame.Starting() {
			fits = v.Link == link || its == run && v.Playing
		}
		if fits && (found == nil || v.Shown > found.Shown) && k.comparesAlike(&v) {
			found = &v
		}
	}
	return found
}

// comparesAlike reports whether a visit has the original future that is on show. Format 1, which did
// not store when a visit was shown, left its original out of the address.
func (k *Keeper) comparesAlike(v *shelf.Visit) bool {
	_, original, _, _ := v.Runs() // takeUp reports what cannot be read
	return v.Shown == 0 || k.Player.Scenario().Beside(original).Link(-1) == k.Player.Both().Link(-1)
}
