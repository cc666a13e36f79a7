//go:build js

// Package dom presents the app in a web page: its description as real HTML controls, which brings
// screen readers, phone keyboards and text selection, and its pictures through Ebitengine or,
// where there is no graphics card, in software.
package dom

import (
	"slices"
	"syscall/js"
	"time"

	"edem/internal/paint"
	"edem/ui/internal/app"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

// page keeps the document in step with the app.
type page struct {
	app      *app.App
	host     *host
	main     *tag
	byID     map[string]*element
	sheet    sheet
	outlines map[*paint.Sprite]string

	version      int
	title        string
	presenting   bool
	commanded    bool     // the description being shown follows a command, not the clock
	arrivals     []string // the IDs of controls that have just appeared and want the focus
	news         *element // what has just appeared and must not be missed
	wantsFocus   *element // the formula that has just asked for the focus
	focusRequest int      // the highest so far
	typing       *element // the field that has been edited and not yet entered
	touch        *touch   // on a knob, while it may yet be a scroll
	outdated     bool     // the site has a newer release, and lacks the files of this one
	busy         bool
	waiting      []func()
	meter        meter
}

// Run shows the app in the element with the id "app". It never returns.
func Run(argument string) {
	p := &page{byID: map[string]*element{}, outlines: map[*paint.Sprite]string{}}
	p.host = &host{page: p, embedded: document.Get("documentElement").Call("hasAttribute", "data-embed").Bool()}
	card := newCard(p)
	p.sheet.open()
	options := app.Options{Dark: prefersDark(), ReducedMotion: matches(reducedMotion), Typeface: p.sheet.typeface, Embed: p.host.embedded}
	p.app = app.New(p.host, options)
	query := window.Get("URLSearchParams").New(window.Get("location").Get("search"))
	if argument != "" {
		p.app.OpenText(argument)
	} else {
		p.openAddress(window.Get("location"))
	}
	p.app.Enter(query.Call("get", "room").String())
	if p.sheet.typeface.unreadable {
		p.app.Report(errUnreadableCanvas)
	}
	p.mount()
	p.listenToControls()
	p.listenToWindow()
	p.listenToPrinting()
	p.listenToReleases()
	p.meter.on = query.Call("has", "meter").Bool()

	if draw := query.Call("get", "draw").String(); draw == "card" || draw != "software" && hasCard() {
		card.run()
	}
	p.runInSoftware()
}

func (p *page) mount() {
	p.main = newTag(identity{name: "main", class: "app"})
	p.app.Resize(window.Get("innerWidth").Float(), window.Get("innerHeight").Float())
	p.show()
	container := document.Call("getElementById", "app")
	container.Call("replaceChildren", p.main.Value)
	container.Get("dataset").Set("ready", "")
}

// update is the first half of a frame.
func (p *page) update() {
	p.meter.start()
	p.exclusively(func() {
		p.app.Update(time.Now())
		p.show()
	})
	p.sheet.fit()
	p.meter.stop()
}

// paint is the second half, for a painter that the page names in data-draw.
func (p *page) paint(painter string, show func(*pane) bool) {
	p.main.set("data-draw", painter)
	p.meter.start()
	painted := p.sheet.paint(p.app.Theme(), show)
	p.meter.stop()
	p.meter.report(painted)
}

// act runs something that the user did, and shows what came of it.
func (p *page) act(do func()) {
	p.exclusively(func() {
		do()
		p.commanded = true
		p.show()
		p.commanded = false
	})
}

// exclusively keeps the app from being re-entered: changing the document can fire events at once.
func (p *page) exclusively(do func()) {
	p.waiting = append(p.waiting, do)
	if p.busy {
		return
	}
	p.busy = true
	for i := 0; i < len(p.waiting); i++ { //nolint:intrange // the queue grows on the way
		p.waiting[i]()
	}
	p.busy, p.waiting = false, p.waiting[:0]
}

// reveal scrolls to an element, and for a button to the region that explains it. A lesson's card is read from its first line.
func (p *page) reveal(e *element) {
	if e.node.Focus {
		scrollTo(e.root.Call("closest", "section"))
	}
	scrollTo(e.root.Value)
	if card := e.root.Call("closest", ".app-guide"); card.Truthy() {
		scrollTo(card.Get("firstElementChild"))
	}
}

func (p *page) show() {
	s, version := p.app.Screen()
	if version == p.version {
		return
	}
	p.version, p.arrivals, p.news = version, p.arrivals[:0], nil
	focused := document.Get("activeElement")
	section := func(class, name string) *tag { return p.main.add("section", class).set("aria-label", name) }
	p.showNodes(p.main.add("div", "app-rooms"), s.Rooms)
	p.showNodes(p.main.add("div", "app-header"), s.Header)
	p.showNodes(section("app-stage", "The market"), s.Stage)
	p.showNodes(section("app-readout", "Read-outs"), s.Readout)
	under := p.main.add("div", "app-under") // these scroll together
	p.showNodes(under.add("section", "app-guide").set("aria-label", "Lesson").set("aria-live", "polite"), s.Guide)
	p.showNodes(under.add("section", "app-side").set("aria-label", "Controls"), s.Side)
	p.showNodes(p.main.add("div", "app-banner").set("aria-live", "polite"), slices.Concat(p.releaseBanner(), s.Banner))
	p.showNodes(section("app-transport", "Time"), s.Transport)
	p.main.prune(p.forget)
	if len(p.arrivals) > 0 && !focused.Get("isConnected").Bool() && mayTakeFocus() {
		focus(p.byID[p.arrivals[0]].control)
	}
	if p.news != nil { // on a phone it may be a screen or two away
		p.reveal(p.news)
	}
	p.giveRequestedFocus()
	p.host.followLesson()
	p.showPresenting(s)
	if s.Title != p.title {
		p.title = s.Title
		document.Set("title", s.Title)
	}
	p.main.mark("app-wide", s.WideStage)
}
