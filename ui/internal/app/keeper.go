package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"edem/core"
	"edem/internal/number"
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

// keeper follows the work with the address bar and the shelf.
type keeper struct {
	*services
	player *player
	editor *editor
	shelf  *shelf.Shelf

	address   func() string            // the live run's link, with the sweep of it that is on show
	annotate  func(*shelf.Visit)       // adds what the other parts would bring back
	offerRoom func(write func() error) // for what the store has just refused

	kept    shelf.Visit // what is on show, as the shelf last took it; the zero Visit before that
	refused string      // the title of the work that the store has last refused, of which the user has been told

	urgent     bool
	at, paidTo time.Time
	tick       int
	link       string // as last handed to the host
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
		k.offerRoom(func() error {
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
func (k *keeper) spareOriginal() {
	shared := map[core.Shock]bool{}
	for _, shock := range k.player.scenario().Shocks() {
		shared[shock] = true
	}
	if slices.ContainsFunc(k.player.compared().Shocks(), func(s core.Shock) bool { return !shared[s] }) {
		k.shelveApart(shelf.OwnWork)
	}
}

func (k *keeper) visit() shelf.Visit {
	v := k.visitOfRun()
	k.annotate(&v)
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

// shocksInDetail is the most shocks that a detail lists. Of more, it gives their number and the last.
const shocksInDetail = 3

// detail tells a run from others of the same name.
func (w work) detail() string {
	spell := func(key, value string) string { return key + " = " + clipped(cmp.Or(value, "none")) }
	parts := []string{"Tick " + number.Count(w.tick)}
	preset, err := core.Preset(w.scenario.Preset())
	if err == nil {
		for _, p := range allParams(preset, w.scenario) {
			if value := w.scenario.Get(p.Key); value != preset.Get(p.Key) && p.Key != "ticks" {
				parts = append(parts, spell(p.Key, value))
			}
		}
	}
	given := preset.Shocks()
	own := slices.DeleteFunc(w.scenario.Shocks(), func(s core.Shock) bool { return slices.Contains(given, s) })
	if len(own) > shocksInDetail {
		parts, own = append(parts, number.Count(len(own))+" shocks"), own[len(own)-1:]
	}
	for _, shock := range own {
		parts = append(parts, spell(shock.Key, shock.Value)+" from tick "+number.Count(shock.Tick))
	}
	if w.original.Market() != "" {
		parts = append(parts, "forked")
	}
	if len(w.drafts)+len(w.typed) > 0 {
		parts = append(parts, "changes not yet applied")
	}
	return strings.Join(parts, ", ")
}
