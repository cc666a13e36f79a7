//go:build !js

// Package desktop shows the app in an Ebitengine window, and is its panel.Host there.
package desktop

import (
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/ui/internal/app"
	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// Run opens the window and returns when it has been closed. See ui.Run for the argument.
func Run(argument string) error {
	request, err := parseRequest(argument)
	if err != nil {
		return err
	}
	g := &game{host: newHost(request.site), signals: make(chan os.Signal, 1)}
	g.start = func() { g.open(request) }
	signal.Notify(g.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(g.signals)

	prepareWindow(g.host.store.window)
	err = ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{X11ClassName: "EDEM", X11InstanceName: "edem"})
	if g.app == nil && err != nil {
		return noWindow(err)
	}
	if g.app != nil {
		g.view.Blur()
		g.app.Flush()
	}
	if err != nil {
		return fmt.Errorf("the window failed: %w", err)
	}
	return g.host.store.close()
}

// open waits for the window, so that a start without one leaves the stored work as it was.
func (g *game) open(r request) {
	store, typeface := g.host.store, gofont.New()
	dark := ebiten.SystemColorMode() == ebiten.ColorModeDark
	g.app = newApp(g.host, store.state, r, dark, typeface)
	g.view = widgets.New(g.app, g.host, typeface)
	g.host.show, g.host.report = g.view.Show, g.app.Report
	r.openIn(g.app)
	if err := store.begin(); err != nil { // last, as opening something clears the banner
		g.app.Report(err)
	}
}

func newApp(host panel.Host, state string, r request, dark bool, typeface paint.Typeface) *app.App {
	a := app.New(host, app.Options{
		State: state, Resume: true, Dark: dark, ReducedMotion: r.reducedMotion, Lesson: r.lesson, Typeface: typeface,
	})
	if r.theme != "" { // over the stored choice too
		a.SetAppearance(r.theme == "dark", r.reducedMotion)
	}
	return a
}

func noWindow(cause error) error {
	advice := "it needs a desktop with working graphics drivers"
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" {
		advice = fmt.Sprintf("it needs X11 or XWayland on DISPLAY=%s, with OpenGL", os.Getenv("DISPLAY"))
		if os.Getenv("DISPLAY") == "" {
			advice = "there is no display, as DISPLAY is not set"
		}
	}
	return fmt.Errorf("cannot open a window: %s; `edem run` works without one (%w)", advice, cause)
}
