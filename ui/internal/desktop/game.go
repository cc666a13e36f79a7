//go:build !js

package desktop

import (
	"cmp"
	"context"
	"io/fs"
	"math"
	"os"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/internal/paint/gpu"
	"edem/ui/internal/app"
	"edem/ui/internal/widgets"
)

// game joins the app, its view and the window.
type game struct {
	host      *host
	request   request
	app       *app.App
	view      *widgets.View
	signalled context.Context

	input    input
	painter  gpu.Painter
	software *software // nil on a graphics card

	width, height int     // device pixels
	deviceScale   float64 // of the monitor
	laidOut       [2]float64
	redraw        bool

	presenting, wasFull bool
}

// Layout is never called, as there is LayoutF.
func (g *game) Layout(width, height int) (int, int) { return width, height }

// LayoutF asks for one pixel of the picture to each of the monitor's, which keeps text sharp.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	if monitor := ebiten.Monitor(); monitor != nil {
		g.deviceScale = cmp.Or(monitor.DeviceScaleFactor(), 1)
	}
	g.width, g.height = max(1, int(math.Round(width*g.deviceScale))), max(1, int(math.Round(height*g.deviceScale)))
	return float64(g.width), float64(g.height)
}

func (g *game) Update() error {
	if g.app == nil {
		g.open()
		if wantsSoftware(os.DirFS("/")) {
			g.software = &software{}
		}
	}
	now, window := time.Now(), &g.host.window
	if ebiten.IsWindowBeingClosed() || g.signalled.Err() != nil {
		window.measure()
		return ebiten.Termination
	}
	scale := g.deviceScale * window.zoom()
	if size := [2]float64{float64(g.width) / scale, float64(g.height) / scale}; size != g.laidOut {
		g.laidOut = size
		g.app.Resize(size[0], size[1])
		window.measure()
	}
	magnified := g.view.Resize(g.width, g.height, scale)
	g.view.Update(now)
	g.host.deliver()
	g.input.point(g.view, magnified, g.app.Grip)
	for _, key := range g.input.keys(now) {
		if !window.shortcut(key) {
			g.view.Key(key)
		}
	}
	if dropped := ebiten.DroppedFiles(); dropped != nil {
		openDropped(g.app, dropped)
	}
	g.app.Update(now)
	g.view.Resize(g.width, g.height, scale)
	g.redraw = g.view.Update(now)
	screen, _ := g.app.Screen()
	dressWindow(screen.Title, g.app.Theme().Dark, g.view.Cursor())
	g.present(screen.Presenting)
	return nil
}

// Draw leaves the last picture up while nothing has changed.
func (g *game) Draw(screen *ebiten.Image) {
	if !g.redraw {
		return
	}
	g.redraw = false
	if canvas := g.view.Draw(); g.software == nil || !g.software.paint(screen, canvas) {
		g.painter.Paint(screen, canvas)
	}
}

// openDropped opens the first of the dropped files.
func openDropped(app opener, dropped fs.FS) {
	entries, err := fs.ReadDir(dropped, ".")
	if err != nil {
		app.Report(failure("open", "what was dropped", err))
		return
	}
	for _, entry := range entries {
		if file, ok := entry.(ebiten.AbsPather); ok {
			openPath(app, file.AbsPath())
			return
		}
	}
}
