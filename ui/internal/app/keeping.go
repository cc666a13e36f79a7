package app

import (
	"errors"
	"time"

	"edem/internal/picture"
)

// The address bar and the store follow a command at once, so that a reload never misses one, and
// a playing run once a second. Browsers refuse more than about a hundred changes of address in
// ten seconds, so each has a cost, and a dragged slider runs out of credit.
const (
	keepCost   = 150 * time.Millisecond
	keepCredit = 3 * time.Second
	keepEvery  = time.Second
)

// keeping follows the run with the address bar and the store.
type keeping struct {
	saved saved
	offer *work // stored work that the user may take up again

	// owned is set once the run is the user's own. Until then it must not displace stored work.
	owned bool
	// readOnly is set when the store is another release's, or has failed and been reported.
	readOnly bool

	urgent     bool
	at, paidTo time.Time
	tick       int
	link, text string // as last handed to the host
}

// link returns the fragment that opens what is on show.
func (a *App) link() string { return a.scenario().Link(a.clock.tick) }

func (a *App) restore(text string) {
	k := &a.keeping
	k.owned, k.readOnly = false, a.options.Embed
	k.saved.speed = usualSpeed
	k.text = k.saved.text()
	if text == "" || a.options.Embed {
		return
	}
	stored, err := parseSaved(text)
	var w work
	if err == nil {
		w, err = stored.work()
	}
	if err != nil {
		k.readOnly = errors.Is(err, errNewerState)
		a.complain("The work stored last time could not be reopened.", err)
		return
	}
	k.saved, k.text = stored, stored.text()
	if a.options.Resume && stored.theme != "" {
		a.options.Dark = stored.theme == "dark"
	}
	if stored.link != "" {
		k.offer = &w
	}
	if a.options.Resume && k.offer != nil {
		a.resume()
		a.edits = edits{}
	}
}

// resume takes up the stored work, as it was being looked at.
func (a *App) resume() {
	k := &a.keeping
	a.remember("")
	a.show(*k.offer)
	a.clock.speed, a.stage.overlay, a.charts.chosen[0] = k.saved.speed, picture.Overlay(k.saved.overlay), k.saved.chart
	a.resumeLesson(k.saved.lesson)
	k.offer = nil
}

// recall brings back the rest of the stored work, such as a fork, when a reload reopens its link.
func (a *App) recall() {
	if offer := a.keeping.offer; offer != nil && offer.scenario.Equal(a.scenario()) {
		offer.tick = a.clock.tick
		a.resume()
		a.edits = edits{}
	}
}

// Flush stores the work now. Call it before closing.
func (a *App) Flush() {
	a.commitDrag(true)
	a.keep(true)
}

func (a *App) keep(now bool) {
	k := &a.keeping
	due := k.urgent || k.tick != a.clock.tick && a.now.Sub(k.at) >= keepEvery
	if !now && (!due || k.paidTo.Sub(a.now) > keepCredit) {
		return
	}
	k.urgent, k.at, k.tick = false, a.now, a.clock.tick
	if link := a.link(); link != k.link {
		k.link, k.paidTo = link, a.now.Add(max(0, k.paidTo.Sub(a.now))+keepCost)
		a.host.ShowLink(link)
	}
	if k.owned {
		k.offer = nil
		k.saved.link, k.saved.original = k.link, ""
		if a.original != nil {
			k.saved.original = a.original.Scenario().Link(-1)
		}
		k.saved.lesson = a.learning.bookmark()
		k.saved.speed, k.saved.overlay, k.saved.chart = a.clock.speed, string(a.stage.overlay), a.charts.chosen[0]
	}
	if text := k.saved.text(); text != k.text && !k.readOnly {
		k.text = text
		if err := a.host.Keep(text); err != nil {
			k.readOnly = true
			a.complain("Your work cannot be stored here. Copy the link or save the scenario to keep it.", err)
		}
	}
}
