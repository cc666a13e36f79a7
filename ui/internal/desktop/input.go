//go:build !js

package desktop

import (
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"edem/internal/paint"
	"edem/ui/internal/widgets"
)

// Ebitengine repeats characters but not keys.
const (
	repeatDelay = 450 * time.Millisecond
	repeatEvery = 40 * time.Millisecond
)

// input turns Ebitengine's state of each frame back into events.
type input struct {
	mouse    paint.Point
	down     bool
	held     ebiten.Key
	repeatAt time.Time // zero while no key is held
}

// point passes the mouse on. A touch screen arrives as a mouse too: on a desktop Ebitengine
// reports no fingers.
func (in *input) point(view *widgets.View, scale float64, grip func(held bool)) {
	x, y := ebiten.CursorPositionF()
	at := paint.Point{X: (x + 0.5) / scale, Y: (y + 0.5) / scale}
	if at != in.mouse {
		in.mouse = at
		view.Move(at)
	}
	const button = ebiten.MouseButtonLeft
	pressed, released := inpututil.IsMouseButtonJustPressed(button), inpututil.IsMouseButtonJustReleased(button)
	// One frame may hold a whole click, or the end of one and the start of the next.
	if in.down && (pressed || released || !ebiten.IsMouseButtonPressed(button)) {
		view.Release(at)
		grip(false)
		in.down, released = false, false
	}
	if pressed {
		grip(!released)
		view.Press(at)
		in.down = !released
		if released {
			view.Release(at)
		}
	}
	if _, notches := ebiten.Wheel(); notches != 0 {
		view.Wheel(notches, controlHeld())
	}
}

// controlHeld is false for AltGr, which Windows reports as Control and Alt.
func controlHeld() bool {
	return ebiten.IsKeyPressed(ebiten.KeyControl) && !ebiten.IsKeyPressed(ebiten.KeyAlt) || ebiten.IsKeyPressed(ebiten.KeyMeta)
}

// keys returns the frame's keys. Their true order is lost, so they come in the likeliest:
// shortcuts (select all, paste), then characters, then named keys (Enter, Tab).
func (in *input) keys(now time.Time) (keys []widgets.Key) {
	control, shift := controlHeld(), ebiten.IsKeyPressed(ebiten.KeyShift)
	pressed, repeat := inpututil.AppendJustPressedKeys(nil), false
	if !ebiten.IsKeyPressed(in.held) {
		in.repeatAt = time.Time{}
	}
	if len(pressed) == 0 && !in.repeatAt.IsZero() && now.After(in.repeatAt) {
		pressed, repeat = []ebiten.Key{in.held}, true
	}
	var named []widgets.Key
	for _, key := range pressed {
		event := widgets.Key{Name: keyNames[key], Control: control, Shift: shift, Repeat: repeat}
		if event.Name != "" {
			named = append(named, event)
		} else if typed := character(key, control); typed != "" {
			event.Name = typed
			keys = append(keys, event)
		}
		in.held, in.repeatAt = key, now.Add(repeatDelay)
		if repeat {
			in.repeatAt = now.Add(repeatEvery)
		}
	}
	for _, r := range ebiten.AppendInputChars(nil) {
		held := r == ' ' && ebiten.IsKeyPressed(ebiten.KeySpace) && !inpututil.IsKeyJustPressed(ebiten.KeySpace)
		keys = append(keys, widgets.Key{Name: string(r), Shift: shift, Repeat: held})
	}
	if ebiten.IsKeyPressed(ebiten.KeyAlt) { // Alt with Tab or an arrow is the window manager's
		return keys
	}
	return append(keys, named...)
}

// character names a key pressed with Control, which types nothing. It follows the keyboard's
// layout, unless that is not Latin, where shortcuts go by the key's place.
func character(key ebiten.Key, control bool) string {
	if !control {
		return ""
	}
	if name := ebiten.KeyName(key); len(name) == 1 {
		return name
	}
	if name := strings.TrimPrefix(key.String(), "Digit"); len(name) == 1 {
		return strings.ToLower(name)
	}
	return ""
}

var keyNames = map[ebiten.Key]string{
	ebiten.KeyEnter: "Enter", ebiten.KeyNumpadEnter: "Enter", ebiten.KeyTab: "Tab", ebiten.KeyEscape: "Escape",
	ebiten.KeyBackspace: "Backspace", ebiten.KeyDelete: "Delete", ebiten.KeyHome: "Home", ebiten.KeyEnd: "End",
	ebiten.KeyPageUp: "PageUp", ebiten.KeyPageDown: "PageDown", ebiten.KeyF1: "F1", ebiten.KeyF11: "F11",
	ebiten.KeyArrowLeft: "ArrowLeft", ebiten.KeyArrowRight: "ArrowRight", ebiten.KeyArrowUp: "ArrowUp", ebiten.KeyArrowDown: "ArrowDown",
}
