//go:build !js

// Package desktop shows the app in an Ebitengine window, and is its panel.Host there.
package desktop

import (
	"context"
	"errors"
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
	// Ebitengine would fall back on the console's frame buffer, which has no mouse or keyboard.
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return noWindow(errors.New("there is no display, as DISPLAY is not set (X11 or XWayland is needed)"))
	}
	signalled, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer release()
	context.AfterFunc(signalled, release) // a second signal ends the program at once
	g := &game{host: newHost(request.site), request: request, signalled: signalled, deviceScale: 1}

	prepareWindow(g.host.window)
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
	return g.host.close()
}

// open waits for the window, so that a start without one leaves the stored work as it was.
func (g *game) open() {
	warning := g.host.begin()
	r, typeface := g.request, gofont.New()
	dark := ebiten.SystemColorMode() == ebiten.ColorModeDark
	g.app = newApp(g.host, r, dark, typeface)
	g.view = widgets.New(g.app, g.host, typeface, previews(g.host.later, g.app.Theme))
	g.host.show, g.host.report = g.view.Show, g.app.Report
	r.openIn(g.app)
	if warning != nil { // last, as opening something clears the banner
		g.app.Report(warning)
	}
}

func newApp(host panel.Host, r request, dark bool, typeface paint.Typeface) *app.App {
	a := app.New(host, app.Options{
		Resume: true, Dark: dark, ReducedMotion: r.reducedMotion, Lesson: r.lesson, Typeface: typeface,
	})
	if r.theme != "" { // over the stored choice too
		a.SetAppearance(r.theme == "dark", r.reducedMotion)
	}
	return a
}

func noWindow(cause error) error {
	return fmt.Errorf("cannot open a window: %w; `edem run` works without one", cause)
}
