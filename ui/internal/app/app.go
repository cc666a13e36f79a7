// Package app is the workbench: its state, the commands that change it, and the description of
// its screen. It draws nothing and reads no input; a presenter does both.
//
// Whatever a user does to a run becomes part of its scenario, so a link replays it exactly.
package app

import (
	"slices"
	"time"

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
// It holds the rooms, and does only what spans them: a frame, a command, opening, and the layout of the screen.
type App struct {
	*services
	settings *settings
	lab      *laboratory
	watch    *watchRoom
	keeper   *keeper
	exporter *exporter
	tutor    *tutor

	screen      panel.Screen
	describedAt time.Time
}

// New returns the app, playing the paper's bubble unless the options say otherwise.
func New(host panel.Host, options Options) *App {
	a := &App{}
	a.services = newServices(host, options, firstPreset, func(do func()) { a.perform("", do) })
	a.settings, a.lab = newSettings(a.services, a.OpenText), newLaboratory(a.services)
	a.watch = newWatchRoom(a.services, a.settings, a.lab)
	a.keeper = newKeeper(a.services, a.settings, a.watch, a.lab)
	a.exporter, a.tutor = newExporter(a.keeper), newTutor(a.services, a.settings, a.watch, a.keeper)
	a.editor.leaving = func() {
		a.settings.commitDrag(true)
		a.keeper.leave()
		a.settings.forget()
		a.exporter.forgetStretch()
	}
	a.OpenText(firstPreset)
	a.keeper.restore()
	if options.Lesson != "" {
		a.tutor.open(lesson.Builtin(options.Lesson))
	}
	a.settle()
	return a
}

// Update moves everything on to a moment. Call it once a frame; it keeps its own work short.
func (a *App) Update(now time.Time) {
	// A tab that was hidden, or a machine that slept, carries on from where it was.
	elapsed := max(0, min(now.Sub(a.frame.now), 200*time.Millisecond))
	a.frame.now = now
	// Where frames are slow anyway, a fixed budget would leave the simulation hardly any time.
	a.frame.budget = max(frameBudget, min(elapsed/2, 4*frameBudget))
	a.settings.commitDrag(false)
	a.player.advance(elapsed.Seconds())
	a.exporter.carryOn()
	a.lab.poll()
	a.messages.expireFlash()
	every := describeEvery
	if !a.player.arrived() { // a long seek ends sooner for not being drawn
		every *= 4
	}
	if a.frame.moved && now.Sub(a.describedAt) >= every {
		a.frame.stale = true
	}
	a.watch.stage.refresh()
	a.keeper.keep(false)
}

// Screen returns the description, and a version that changes whenever it does.
func (a *App) Screen() (*panel.Screen, int) {
	if a.frame.stale {
		if a.frame.starting() {
			a.keeper.chooseOffer()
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
				if !a.holds(id) {
					do(value)
				}
			})
		}
	}
}

// perform runs what the user asked of a control, if of any, and brings the screen up to date with it.
func (a *App) perform(control string, do func()) {
	a.settings.yieldTo(control)
	do()
	a.keeper.commanded()
	a.settle()
	a.keeper.keep(false)
}

// settle finishes a quick seek at once, so that a command's effect never shows half done.
func (a *App) settle() {
	a.player.travel(commandBudget)
	a.frame.stale, a.keeper.urgent = true, true
	a.watch.stage.refresh()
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
			if !a.settings.held() {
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
	a.settings.commitDrag(true)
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
	a.watch.stage.picture.Version++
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

// No command goes ahead with an earlier value than a box shows.
var (
	// usesRun lists those that move or export the run on show. They wait for an entry that was refused.
	usesRun = []string{
		"play", "step", "tick", "reset", "restart", "next-seed", "start-from-here", "add-shock", "fork", "lesson-again",
		"restart-first", "export-csv", "export-png", "export-gif",
	}
	// usesSettings lists those that make other runs of its settings, or hand them on. They wait for what is unapplied too.
	usesSettings = []string{"copy-link", "copy-embed", "save", "ask-luck"}
)

// holds reports, to the user too, whether a control's command must wait.
func (a *App) holds(control string) bool {
	if slices.Contains(usesSettings, control) || startsStudy(control) {
		return a.settings.held() || a.settings.heldByUnapplied()
	}
	return slices.Contains(usesRun, control) && a.settings.held()
}
