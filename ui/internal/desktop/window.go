//go:build !js

package desktop

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"edem/internal/logo"
	"edem/ui/internal/widgets"
)

const (
	usualWidth, usualHeight = 1360, 820
	leastWidth, leastHeight = 360, 400
)

// zooms are the sizes that Control with + and − steps through, for a projector or tired eyes.
var zooms = []float64{0.75, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3}

func prepareWindow(w window) {
	width, height := usualWidth, usualHeight
	if w.Width > 0 && w.Height > 0 {
		width, height = w.Width, w.Height
	}
	if monitor := ebiten.Monitor(); monitor != nil { // nil without a display
		across, down := monitor.Size()
		width, height = min(width, across), min(height, down-60) // room for a title bar
	}
	ebiten.SetWindowTitle("EDEM")
	ebiten.SetWindowIcon([]image.Image{logo.Icon(16), logo.Icon(32), logo.Icon(48), logo.Icon(128)})
	ebiten.SetWindowSize(max(width, leastWidth), max(height, leastHeight))
	ebiten.SetWindowSizeLimits(leastWidth, leastHeight, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if w.Maximised {
		ebiten.MaximizeWindow()
	}
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS) // the app budgets its own time, and must not be asked to catch up
}

func (w *window) zoom() float64 {
	if slices.Contains(zooms, w.Zoom) {
		return w.Zoom
	}
	return 1
}

// shortcut reports whether a key is one of the window's own.
func (w *window) shortcut(key widgets.Key) bool {
	at := slices.Index(zooms, w.zoom())
	switch {
	case key.Name == "F11":
		if !key.Repeat {
			ebiten.SetFullscreen(!ebiten.IsFullscreen())
		}
	case key.Control && (key.Name == "+" || key.Name == "="):
		w.Zoom = zooms[min(at+1, len(zooms)-1)]
	case key.Control && key.Name == "-":
		w.Zoom = zooms[max(at-1, 0)]
	case key.Control && key.Name == "0":
		w.Zoom = 1
	default:
		return false
	}
	return true
}

var cursorShapes = map[widgets.Cursor]ebiten.CursorShapeType{
	widgets.Arrow: ebiten.CursorShapeDefault, widgets.Hand: ebiten.CursorShapePointer, widgets.Beam: ebiten.CursorShapeText,
}

// dressWindow may be called for every frame, as Ebitengine passes only changes on to the window system.
func dressWindow(title string, dark bool, cursor widgets.Cursor) {
	mode := ebiten.ColorModeLight
	if dark {
		mode = ebiten.ColorModeDark
	}
	ebiten.SetWindowTitle(title)
	ebiten.SetPreferredColorMode(mode)
	ebiten.SetCursorShape(cursorShapes[cursor])
}

// present fills the screen for a presentation, and then leaves the window as it was.
func (g *game) present(on bool) {
	if on == g.presenting {
		return
	}
	g.presenting = on
	if on {
		g.wasFull = ebiten.IsFullscreen()
		if g.view.Focus() == "present" {
			g.view.Blur() // or Space, which a presenter presses to pause, would press Exit
		}
	}
	ebiten.SetFullscreen(on || g.wasFull)
}

// measure notes the size to open with next time: that of the window when it is neither
// maximised nor full screen.
func (w *window) measure() {
	if ebiten.IsFullscreen() || ebiten.IsWindowMinimized() {
		return
	}
	w.Maximised = ebiten.IsWindowMaximized()
	if !w.Maximised {
		w.Width, w.Height = ebiten.WindowSize()
	}
}
