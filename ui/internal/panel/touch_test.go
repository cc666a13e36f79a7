package panel

import (
	"slices"
	"testing"

	"edem/internal/paint"
)

func TestTouchesBecomeGestures(t *testing.T) {
	var touches Touches
	var got []Pointer
	send := func(p Pointer) {
		if p.Gesture != Hover {
			got = append(got, p)
		}
	}
	at := func(x float64) paint.Point { return paint.Point{X: x} }

	touches.Press(1, at(10), send)
	touches.Move(1, at(13), send) // a tremor, not a drag
	touches.Release(1, at(13), send)

	touches.Press(1, at(10), send)
	touches.Move(1, at(30), send)
	touches.Press(2, at(50), send)
	touches.Move(2, at(70), send)
	touches.Release(2, at(70), send)
	touches.Release(1, at(30), send)

	want := []Pointer{
		{Gesture: Tap, At: at(13)},
		{Gesture: Drag, At: at(30), By: at(20)},
		{Gesture: Drag, At: at(70), By: at(10)},
		{Gesture: Zoom, At: at(50), Factor: 2},
	}
	if !slices.Equal(got, want) {
		t.Errorf("gestures = %v, want %v", got, want)
	}
}
