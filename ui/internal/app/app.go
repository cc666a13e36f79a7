// Package app is the workbench: its state, the commands that change it, and the description of
// its screen. It draws nothing and reads no input; a presenter does both.
//
// Whatever a user does to a run becomes part of its scenario, so a link replays it exactly.
package app

import (
	"time"

	"edem/core"
	"edem/internal/plot"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// firstPreset is what a newcomer sees.
const firstPreset = "run6"

// describeEvery is how often numbers and charts follow a moving run. The map follows every frame.
const describeEvery = 100 * time.Millisecond

// App is the whole workbench. All its methods must be called from one goroutine.
//
// It holds the parts, and does only what spans them: a frame, a command, opening and resuming, and
// the layout of the screen. A part knows the services and some of the parts above it, never the App.
// To add one, give it a field and a line in assemble, a place in screen.go, and a call in Update if
// it works between commands. A new kind of experiment goes in newLaboratory instead.
type App struct {
	*services

	player   *player     // the run or its two futures, and the clock
	editor   *editor     // changes to the run, undo, and the values that wait for a restart
	steering *steering   // the controls of the market's keys, and the list of shocks
	rulebook *rulebook   // the user's own rules, policies, measures and knobs
	data     *realData   // the real series beside the run
	lab      *laboratory // experiments in the background, and their stored results
	stage    *stage      // the map, its camera, and what is selected on it
	charts   *charts     // which charts are on show
	exporter *exporter   // files made of the run
	filmer   *filmer     // a film of it
	keeper   *keeper     // the address bar and the shelf of visits
	offers   *offers     // invitations to earlier visits and to the first lesson
	tutor    *tutor      // the place in a lesson

	screen      panel.Screen
	describedAt time.Time
}

// New returns the app, playing the paper's bubble unless the options say otherwise.
func New(host panel.Host, options Options) *App {
	a := assemble(host, options)
	a.OpenText(firstPreset)
	a.restore()
	if options.Lesson != "" {
		a.tutor.open(lesson.Builtin(options.Lesson))
	}
	a.settle()
	return a
}

func assemble(host panel.Host, options Options) *App {
	a := &App{}
	s := newServices(host, options, func(do func()) { a.perform("", do) })
	p := newPlayer(s, firstPreset)
	a.services, a.player = s, p
	a.editor = &editor{services: s, player: p}
	a.steering = newSteering(s, a.editor)
	a.data = &realData{services: s, player: p}
	a.lab = newLaboratory(s, p, a.data, func(run core.Scenario, err error) { a.opened(run, -1, err) })
	a.data.offerRoom, a.data.arrived = a.lab.offerRoom, a.lab.leaveStage
	a.stage = newStage(a.editor)
	a.charts = &charts{services: s, player: p, lab: a.lab, data: a.data}
	a.rulebook = &rulebook{
		services: s, player: p, editor: a.editor, steering: a.steering, charts: a.charts, open: a.OpenText, cues: map[string]int{},
	}
	a.exporter = &exporter{services: s, player: p, stage: a.stage, charts: a.charts}
	a.filmer = &filmer{services: s, player: p, stage: a.stage, charts: a.charts, mostBytes: mostFilmBytes}
	a.keeper = &keeper{
		services: s, player: p, editor: a.editor,
		shelf: shelf.New(s.store.Store), address: a.address, annotate: a.annotate, offerRoom: a.lab.offerRoom,
	}
	a.offers = &offers{keeper: a.keeper, resume: a.resume}
	a.tutor = &tutor{services: s, player: p, editor: a.editor, steering: a.steering, keeper: a.keeper, offers: a.offers}
	a.tutor.look = func(step *lesson.Step) {
		a.stage.show(step.Overlay)
		a.charts.chosen[0] = step.Chart
	}

	// What a part tells those below it.
	p.on = playerEvents{
		newMap: func() { a.stage.show("") }, newStart: a.stage.deselect, glide: a.stage.look, play: a.lab.leaveStage,
	}
	a.steering.formula, a.rulebook.handedOver = a.rulebook.control, func() []string { return a.tutor.controls() }
	a.boxes.held = a.steering.heldByValue
	a.editor.beside, a.editor.lessonShocks = a.tutor.beside, a.tutor.shocks
	a.editor.endingFork = func() {
		if a.tutor.lesson == nil || a.tutor.forked() {
			a.keeper.spareOriginal()
		}
	}
	a.editor.leaving = func() {
		a.steering.commitDrag(true)
		a.keeper.leave()
		clear(a.steering.touched)
		clear(a.steering.sliders)
		clear(a.boxes.selected)
		a.editor.replaced = nil
		a.filmer.from, a.filmer.to = 0, 0
	}
	return a
}

// Update moves everything on to a moment. Call it once a frame; it keeps its own work short.
func (a *App) Update(now time.Time) {
	// A tab that was hidden, or a machine that slept, carries on from where it was.
	elapsed := max(0, min(now.Sub(a.frame.now), 200*time.Millisecond))
	a.frame.now = now
	// Where frames are slow anyway, a fixed budget would leave the simulation hardly any time.
	a.frame.budget = max(frameBudget, min(elapsed/2, 4*frameBudget))
	a.steering.commitDrag(false)
	a.player.advance(elapsed.Seconds())
	a.exporter.carryOn()
	a.filmer.carryOn()
	a.lab.poll()
	a.data.poll()
	a.messages.expireFlash()
	every := describeEvery
	if !a.player.arrived() { // a long seek ends sooner for not being drawn
		every *= 4
	}
	if a.frame.moved && now.Sub(a.describedAt) >= every {
		a.frame.stale = true
	}
	a.stage.refresh()
	a.keeper.keep(false)
}

// Screen returns the description, and a version that changes whenever it does.
func (a *App) Screen() (*panel.Screen, int) {
	if a.frame.stale {
		if a.frame.starting() {
			a.offers.choose(a.editor.origin.edited, a.tutor.lesson != nil)
		}
		a.tutor.concludeStep()
		a.screen = a.describe()
		a.screen.Walk(a.wire)
		a.frame.version++
		a.frame.stale, a.frame.moved, a.describedAt = false, false, a.frame.now
	}
	return &a.screen, a.frame.version
}

// wire makes a control's actions commands.
func (a *App) wire(n *node) {
	a.refusals.mark(n)
	if revert := n.Revert; revert != nil {
		n.Revert = func() { a.command(revert) }
	}
	if edit := n.Edit; edit != nil { // too small a thing to store at once
		n.Edit = func(text string, selected panel.Span) {
			edit(text, selected)
			a.frame.stale, a.editor.unstored = true, true
		}
	}
	if id, do := n.ID, n.Do; do != nil {
		n.Do = func(value string) {
			a.perform(id, func() {
				delete(a.refusals, id)
				if !a.steering.holds(id) {
					do(value)
				}
			})
		}
	}
}

// perform runs what the user asked of a control, if of any, and brings the screen up to date with it.
func (a *App) perform(control string, do func()) {
	if control != paramID(a.steering.dragged.Key) { // what a slider shows holds for whatever comes next
		a.steering.commitDrag(true)
	}
	do()
	a.keeper.commanded()
	a.settle()
	a.keeper.keep(false)
}

// settle finishes a quick seek at once, so that a command's effect never shows half done.
func (a *App) settle() {
	a.player.travel(commandBudget)
	a.frame.stale, a.keeper.urgent = true, true
	a.stage.refresh()
}

// Key runs a shortcut, named as in the DOM's KeyboardEvent.key, and reports whether there was one.
func (a *App) Key(name string, control, shift bool) bool {
	var do func()
	switch {
	case control && (name == "y" || shift && (name == "z" || name == "Z")):
		do = a.editor.redo
	case control && name == "z":
		do = a.editor.undo
	case !control && (name == "p" || name == "P"):
		do = func() { a.present(!a.presenting) }
	case name == "Escape" && a.presenting:
		do = func() { a.present(false) }
	case !control && name == " " && a.player.playing:
		do = a.player.pause
	case !control && name == " ":
		do = func() {
			if !a.steering.held() {
				a.player.play()
			}
		}
	default:
		return false
	}
	a.command(do)
	return true
}

// Flush stores the work now, and looks at what other tabs have stored. Call it before closing, and on coming into view.
func (a *App) Flush() {
	a.steering.commitDrag(true)
	a.keeper.keep(true)
	a.frame.stale = true
	a.lab.keep(true)
}

// Report shows a problem in the banner.
func (a *App) Report(err error) { a.messages.report(err) }

// Theme returns the colours in use.
func (a *App) Theme() *plot.Theme { return a.options.theme() }

// SetAppearance follows a change of the system's preferences.
func (a *App) SetAppearance(dark, reducedMotion bool) {
	a.options.Dark, a.options.ReducedMotion = dark, reducedMotion
	a.stage.picture.Version++
	a.settle()
}

func (a *App) switchTheme() {
	theme := a.options.otherTheme()
	a.keeper.shelf.Prefer(func(p *shelf.Preferences) { p.Theme = theme })
	a.host.SetTheme(theme)
	a.SetAppearance(!a.options.Dark, a.options.ReducedMotion)
}

// Resize tells the app the size of its window, in layout units.
func (a *App) Resize(width, height float64) {
	if size := (window{width, height}); size != a.window {
		a.window, a.frame.stale = size, true
	}
}
