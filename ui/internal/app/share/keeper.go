// Package share keeps and hands on the user's work: the address bar, stored visits, links, files and films.
package share

import (
	"fmt"
	"time"

	"edem/ui/internal/app/base"
	"edem/ui/internal/app/drawer"
	"edem/ui/internal/app/lab"
	"edem/ui/internal/app/watch"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

type node = panel.Node

// The address bar and the store follow a command at once, so that a reload never misses one. Once a
// second the address follows a playing run, and the store what is typed. Browsers refuse more than about a
// hundred changes of address in ten seconds, so each keeping has a cost, and a dragged slider runs out of credit.
const (
	keepCost   = 150 * time.Millisecond
	keepCredit = 3 * time.Second
	keepEvery  = time.Second
)

// Keeper follows the work with the address bar and the shelf, and brings stored work back.
type Keeper struct {
	*base.Services
	Shelf    *shelf.Shelf
	settings *drawer.Settings
	watch    *watch.Room
	lab      *lab.Room

	kept    shelf.Visit  // what is on show, as the shelf last took it; the zero Visit before that
	refused string       // the title of the work that the store has last refused, of which the user has been told
	offered *shelf.Visit // by the banner

	Urgent     bool
	at, paidTo time.Time
	tick       int
	link       string // as last handed to the host
}

// NewKeeper stores what the rooms show together with the run.
func NewKeeper(s *base.Services, controls *drawer.Settings, w *watch.Room, l *lab.Room) *Keeper {
	return &Keeper{Services: s, Shelf: shelf.New(s.Store.Store), settings: controls, watch: w, lab: l}
}

// address returns the fragment for the address bar, which a reload must find the live run by.
func (k *Keeper) address() string {
	link, live := k.lab.Link()
	if !live {
		link = k.Player.Link()
	}
	return k.lab.WithSeries(link)
}

// Commanded notes that the user has done something, which makes even the first preset a visit.
func (k *Keeper) Commanded() { k.Editor.Unstored = k.Editor.Unstored || k.kept.Link == "" }

// Keep brings the address and the store up to date, now or when that is due.
func (k *Keeper) Keep(now bool) {
	typed := k.Editor.Unstored && k.refused == ""
	due := k.Urgent || (typed || k.tick != k.Player.Tick) && k.Frame.Now.Sub(k.at) >= keepEvery
	if !now && (!due || k.paidTo.Sub(k.Frame.Now) > keepCredit) {
		return
	}
	link, before := k.address(), k.kept
	if now || (k.Urgent || typed) && (k.Editor.Unstored || k.visit() != k.kept) {
		k.Shelve()
	}
	if link != k.link || k.kept.Unapplied != before.Unapplied {
		k.link, k.paidTo = link, k.Frame.Now.Add(max(0, k.paidTo.Sub(k.Frame.Now))+keepCost)
		k.Host.ShowLink(link)
	}
	k.Urgent, k.at, k.tick = false, k.Frame.Now, k.Player.Tick
}

// Shelve stores what is on show, even if it has not changed: another tab may have taken its place.
func (k *Keeper) Shelve() {
	if k.Editor.Unstored || k.kept.Link != "" {
		k.kept = k.put(k.visit(), k.kept, k.Editor.Unstored)
		k.Editor.Unstored = k.Editor.Unstored && k.refused != ""
	}
}

// put is the shelf's Put. Where the store refuses work, the user is told.
func (k *Keeper) put(v, earlier shelf.Visit, touched bool) shelf.Visit {
	kept, err := k.Shelf.Put(v, earlier, touched)
	switch {
	case v.Worth == shelf.OnlySeen:
		k.refused = ""
	case err == nil:
		if k.refused == v.Title {
			k.Messages.Stored("run " + v.Title)
		}
		k.refused = ""
		k.Store.Persist()
	case k.refused != v.Title:
		k.refused = v.Title
		words := fmt.Sprintf("“%s” cannot be stored here: %v. To keep it, copy its link or save it.", base.Clipped(v.Title), err)
		k.lab.WarnOfRefusal("run "+v.Title, words, func() error {
			kept, err := k.Shelf.Put(v, earlier, touched)
			if err == nil && k.kept == earlier && earlier.Link != "" { // it is still on show
				k.kept, k.refused = kept, ""
			}
			return err
		})
	}
	return kept
}

// Leave stores what is on show for good, before something else takes its place.
func (k *Keeper) Leave() {
	if !k.Frame.Starting() {
		k.refused = "" // this is the last chance to tell
		k.Shelve()
	}
	k.kept, k.Editor.Unstored = shelf.Visit{}, true
}

// ShelveApart stores the run on show as a visit of its own, and leaves the present one as it was stored.
func (k *Keeper) ShelveApart(worth shelf.Worth) {
	v := k.visitOfRun()
	v.Worth = worth
	k.put(v, shelf.Visit{}, true)
}

// visit has all that takeUp brings back.
func (k *Keeper) visit() shelf.Visit {
	v := k.visitOfRun()
	v.Overlay, v.Chart, v.LabStage = k.watch.Stage.View.Overlay, k.ChosenCharts[0], k.lab.OnShow()
	v.Unapplied = k.settings.Unapplied()
	if v.Unapplied != "" {
		v.Worth = shelf.OwnWork
	}
	k.Learning.Annotate(&v, k.Named())
	return v
}

// visitOfRun leaves out the lesson, and the way in which the run is being looked at.
func (k *Keeper) visitOfRun() shelf.Visit {
	p := k.Player
	v := shelf.Visit{
		Worth: shelf.OnlySeen, Stamp: k.kept.Stamp, Shown: k.kept.Shown, Title: p.Name(), Detail: k.Editor.Work().Detail(),
		Link: p.Scenario().Link(p.Tick), Playing: p.Playing, Speed: p.Speed,
	}
	if p.Speed == p.Slowed {
		v.Speed = base.UsualSpeed
	}
	if p.Original != nil {
		v.Original = p.Original.Scenario().Link(-1)
	}
	if k.Editor.Origin.Edited {
		v.Worth = shelf.OwnWork
	}
	return v
}

// Named reports whether the learner has named the run, which is then stored as their own work.
func (k *Keeper) Named() bool {
	run := k.Player.Scenario()
	return k.Learning.Lesson != nil && k.Editor.Origin.Edited && run.Name() != k.Learning.Step().Run.Name() && shelf.IsNamed(run)
}
