// Package app is the workbench. It lays the rooms out on its screen, and routes commands and files to them.
// It draws nothing and reads no input; a presenter does both.
package app

import (
	"slices"
	"time"

	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/app/drawer"
	"edem/ui/internal/app/lab"
	"edem/ui/internal/app/learn"
	"edem/ui/internal/app/share"
	"edem/ui/internal/app/watch"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

type node = panel.Node

// Options is what the app is told at its start.
type Options = base.Options

// firstPreset is what a newcomer sees.
const firstPreset = "run6"

// describeEvery is how often numbers and charts follow a moving run. The map follows every frame.
const describeEvery = 100 * time.Millisecond

// App is the whole workbench. All its methods must be called from one goroutine.
//
// It holds the rooms, and does only what spans them: a frame, a command, opening, and the layout of the screen.
type App struct {
	*base.Services
	settings *drawer.Settings
	lab      *lab.Room
	watch    *watch.Room
	keeper   *share.Keeper
	exporter *share.Exporter
	tutor    *learn.Tutor

	screen      panel.Screen
	describedAt time.Time
}

// New returns the app, playing the paper's bubble unless the options say otherwise.
func New(host panel.Host, options Options) *App {
	a := &App{}
	a.Services = base.New(host, options, firstPreset, func(do func()) { a.perform("", do) })
	a.settings, a.lab = drawer.New(a.Services, a.OpenText), lab.New(a.Services)
	a.watch = watch.New(a.Services, a.settings, a.lab)
	a.keeper = share.NewKeeper(a.Services, a.settings, a.watch, a.lab)
	a.exporter, a.tutor = share.NewExporter(a.keeper), learn.New(a.Services, a.settings, a.watch, a.keeper)
	a.Editor.Leaving = func() {
		a.watch.Opening.End()
		a.settings.CommitDrag(true)
		a.keeper.Leave()
		a.settings.Forget()
		a.exporter.ForgetStretch()
	}
	a.OpenText(firstPreset)
	a.watch.Opening.Start()
	a.keeper.Restore()
	if options.Lesson != "" {
		a.tutor.Open(lesson.Builtin(options.Lesson))
	}
	a.settle()
	return a
}

// Update moves everything on to a moment. Call it once a frame; it keeps its own work short.
func (a *App) Update(now time.Time) {
	// A tab that was hidden, or a machine that slept, carries on from where it was.
	elapsed := max(0, min(now.Sub(a.Frame.Now), 200*time.Millisecond))
	a.Frame.Now = now
	// Where frames are slow anyway, a fixed budget would leave the simulation hardly any time.
	a.Frame.Budget = max(base.FrameBudget, min(elapsed/2, 4*base.FrameBudget))
	a.settings.CommitDrag(false)
	a.watch.Opening.Follow()
	a.Player.Advance(elapsed.Seconds())
	a.exporter.CarryOn()
	a.lab.Poll()
	a.lab.CheckLuck()
	a.Messages.ExpireFlash()
	every := describeEvery
	if !a.Player.Arrived() || a.lab.ShowsWork() { // a long seek, or an experiment, ends sooner for not being drawn
		every *= 4
	}
	if a.Frame.Moved && now.Sub(a.describedAt) >= every {
		a.Frame.Stale = true
	}
	a.watch.Stage.Refresh()
	a.keeper.Keep(false)
}

// Screen returns the description, and a version that changes whenever it does.
func (a *App) Screen() (*panel.Screen, int) {
	if a.Frame.Stale {
		if a.Frame.Starting() {
			a.keeper.ChooseOffer()
		}
		a.tutor.ConcludeStep()
		a.screen = a.describe()
		a.screen.Walk(a.wire)
		a.Frame.Version++
		a.Frame.Stale, a.Frame.Moved, a.describedAt = false, false, a.Frame.Now
	}
	return &a.screen, a.Frame.Version
}

// wire makes a control's actions commands.
func (a *App) wire(n *node) {
	a.Refusals.Mark(n)
	if revert := n.Revert; revert != nil {
		n.Revert = func() { a.Command(revert) }
	}
	if edit := n.Edit; edit != nil { // too small a thing to store at once
		n.Edit = func(text string, selected panel.Span) {
			edit(text, selected)
			a.Frame.Stale, a.Editor.Unstored = true, true
		}
	}
	if id, do := n.ID, n.Do; do != nil {
		n.Do = func(value string) {
			a.perform(id, func() {
				delete(a.Refusals, id)
				if !a.holds(id) {
					do(value)
				}
			})
		}
	}
}

// perform runs what the user asked of a control, if of any, and brings the screen up to date with it.
func (a *App) perform(control string, do func()) {
	a.settings.YieldTo(control)
	do()
	a.keeper.Commanded()
	a.settle()
	a.keeper.Keep(false)
}

// settle finishes a quick seek at once, so that a command's effect never shows half done.
func (a *App) settle() {
	a.Player.Travel(base.CommandBudget)
	a.Frame.Stale, a.keeper.Urgent = true, true
	a.watch.Stage.Refresh()
}

// Key runs a shortcut, named as in the DOM's KeyboardEvent.key, and reports whether there was one.
func (a *App) Key(name string, control, shift bool) bool {
	var do func()
	switch {
	case control && (name == "y" || shift && (name == "z" || name == "Z")):
		do = a.Editor.Redo
	case control && name == "z":
		do = a.Editor.Undo
	case !control && (name == "p" || name == "P"):
		do = func() { a.present(!a.Presenting) }
	case name == "Escape" && a.Presenting:
		do = func() { a.present(false) }
	case name == "Escape" && a.Side.InDrawer():
		do = func() { a.Side.Tab = base.WatchTab }
	case !control && name == " " && a.Player.Playing:
		do = a.Player.Pause
	case !control && name == " ":
		do = func() {
			if !a.settings.Held() {
				a.Player.Play()
			}
		}
	default:
		return false
	}
	a.Command(do)
	return true
}

// Grip is told when a pointer goes down, at least on a slider, and when it comes up. All between is one change.
func (a *App) Grip(held bool) {
	if held != a.Editor.Gripped {
		a.settings.Grip(held)
	}
}

// Flush stores the work now, and looks at what other tabs have stored. Call it before closing, and on coming into view.
func (a *App) Flush() {
	a.settings.CommitDrag(true)
	a.keeper.Keep(true)
	a.Frame.Stale = true
	a.lab.Keep(true)
	a.lab.RestLuck()
}

// Report shows a problem in the banner.
func (a *App) Report(err error) { a.Messages.Report(err) }

// Theme returns the colours in use.
func (a *App) Theme() *plot.Theme { return a.Options.Theme() }

// SetAppearance follows a change of the system's preferences.
func (a *App) SetAppearance(dark, reducedMotion bool) {
	a.Options.Dark, a.Options.ReducedMotion = dark, reducedMotion
	a.watch.Stage.Picture.Version++
	a.settle()
}

func (a *App) switchTheme() {
	theme := a.Options.OtherTheme()
	a.keeper.Shelf.Prefer(func(p *shelf.Preferences) { p.Theme = theme })
	a.Host.SetTheme(theme)
	a.SetAppearance(!a.Options.Dark, a.Options.ReducedMotion)
}

// Resize tells the app the size of its window, in layout units.
func (a *App) Resize(width, height float64) {
	if size := (base.Window{Width: width, Height: height}); size != a.Window {
		a.Window, a.Frame.Stale = size, true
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
	if slices.Contains(usesSettings, control) || lab.StartsStudy(control) {
		return a.settings.Held() || a.settings.HeldByUnapplied()
	}
	pauses := control == "play" && a.Player.Playing
	return slices.Contains(usesRun, control) && !pauses && a.settings.Held()
}
