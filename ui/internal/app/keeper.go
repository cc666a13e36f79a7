package app

import (
	"fmt"
	"slices"
	"time"

	"edem/core"
	"edem/ui/internal/shelf"
)

// The address bar and the store follow a command at once, so that a reload never misses one. Once a
// second the address follows a playing run, and the store what is typed. Browsers refuse more than about a
// hundred changes of address in ten seconds, so each keeping has a cost, and a dragged slider runs out of credit.
const (
	keepCost   = 150 * time.Millisecond
	keepCredit = 3 * time.Second
	keepEvery  = time.Second
)

// keeper follows the work with the address bar and the shelf, and brings stored work back.
type keeper struct {
	*services
	shelf    *shelf.Shelf
	settings *settings
	watch    *watchRoom
	lab      *laboratory

	kept     shelf.Visit  // what is on show, as the shelf last took it; the zero Visit before that
	refused  string       // the title of the work that the store has last refused, of which the user has been told
	offered  *shelf.Visit // by the banner
	welcomed bool

	urgent     bool
	at, paidTo time.Time
	tick       int
	link       string // as last handed to the host
}

// newKeeper stores what the rooms show together with the run.
func newKeeper(s *services, controls *settings, w *watchRoom, l *laboratory) *keeper {
	k := &keeper{services: s, shelf: shelf.New(s.store.Store), settings: controls, watch: w, lab: l}
	s.editor.endingFork = k.spareOriginal
	return k
}

// address returns the fragment for the address bar, which a reload must find the live run by.
func (k *keeper) address() string {
	link, live := k.lab.link()
	if !live {
		link = k.player.link()
	}
	return k.lab.withSeries(link)
}

// commanded notes that the user has done something, which makes even the first preset a visit.
func (k *keeper) commanded() { k.editor.unstored = k.editor.unstored || k.kept.Link == "" }

// keep brings the address and the store up to date, now or when that is due.
func (k *keeper) keep(now bool) {
	typed := k.editor.unstored && k.refused == ""
	due := k.urgent || (typed || k.tick != k.player.tick) && k.frame.now.Sub(k.at) >= keepEvery
	if !now && (!due || k.paidTo.Sub(k.frame.now) > keepCredit) {
		return
	}
	link, before := k.address(), k.kept
	if now || (k.urgent || typed) && (k.editor.unstored || k.visit() != k.kept) {
		k.shelve()
	}
	if link != k.link || k.kept.Unapplied != before.Unapplied {
		k.link, k.paidTo = link, k.frame.now.Add(max(0, k.paidTo.Sub(k.frame.now))+keepCost)
		k.host.ShowLink(link)
	}
	k.urgent, k.at, k.tick = false, k.frame.now, k.player.tick
}

// shelve stores what is on show, even if it has not changed: another tab may have taken its place.
func (k *keeper) shelve() {
	if k.editor.unstored || k.kept.Link != "" {
		k.kept = k.put(k.visit(), k.kept, k.editor.unstored)
		k.editor.unstored = k.editor.unstored && k.refused != ""
	}
}

// put is the shelf's Put. Where the store refuses work, the user is told.
func (k *keeper) put(v, earlier shelf.Visit, touched bool) shelf.Visit {
	kept, err := k.shelf.Put(v, earlier, touched)
	switch {
	case v.Worth == shelf.OnlySeen:
		k.refused = ""
	case err == nil:
		k.refused = ""
		k.store.Persist()
	case k.refused != v.Title:
		k.refused = v.Title
		k.messages.report(fmt.Errorf("“%s” cannot be stored here: %w. To keep it, copy its link or save it", clipped(v.Title), err))
		k.lab.offerRoom(func() error {
			kept, err := k.shelf.Put(v, earlier, touched)
			if err == nil && k.kept == earlier && earlier.Link != "" { // it is still on show
				k.kept, k.refused = kept, ""
			}
			return err
		})
	}
	return kept
}

// leave stores what is on show for good, before something else takes its place.
func (k *keeper) leave() {
	if !k.frame.starting() {
		k.refused = "" // this is the last chance to tell
		k.shelve()
	}
	k.kept, k.editor.unstored = shelf.Visit{}, true
}

// shelveApart stores the run on show as a visit of its own, and leaves the present one as it was stored.
func (k *keeper) shelveApart(worth shelf.Worth) {
	v := k.visitOfRun()
	v.Worth = worth
	k.put(v, shelf.Visit{}, true)
}

// spareOriginal stores a fork whose original has shocks that the changed future lacks, as the user has not chosen to lose those.
// A lesson's own two runs need no sparing.
func (k *keeper) spareOriginal() {
	shared := map[core.Shock]bool{}
	for _, shock := range k.player.scenario().Shocks() {
		shared[shock] = true
	}
	if !k.learning.compares() && slices.ContainsFunc(k.player.compared().Shocks(), func(s core.Shock) bool { return !shared[s] }) {
		k.shelveApart(shelf.OwnWork)
	}
}

// visit has all that takeUp brings back.
func (k *keeper) visit() shelf.Visit {
	v := k.visitOfRun()
	v.Overlay, v.Chart, v.LabStage = k.watch.stage.view.Overlay, k.chosenCharts[0], k.lab.onShow()
	v.Unapplied = k.settings.unapplied()
	if v.Unapplied != "" {
		v.Worth = shelf.OwnWork
	}
	k.learning.annotate(&v, k.named())
	return v
}

// visitOfRun leaves out the lesson, and the way in which the run is being looked at.
func (k *keeper) visitOfRun() shelf.Visit {
	p := k.player
	v := shelf.Visit{
		Worth: shelf.OnlySeen, Stamp: k.kept.Stamp, Shown: k.kept.Shown, Title: p.name(), Detail: k.editor.work().detail(),
		Link: p.link(), Playing: p.playing, Speed: p.speed,
	}
	if p.original != nil {
		v.Original = p.original.Scenario().Link(-1)
	}
	if k.editor.origin.edited {
		v.Worth = shelf.OwnWork
	}
	return v
}

// named reports whether the learner has named the run, which is then stored as their own work.
func (k *keeper) named() bool {
	run := k.player.scenario()
	return k.learning.lesson != nil && k.editor.origin.edited && run.Name() != k.learning.step().Run.Name() && shelf.IsNamed(run)
}
