package panel

import (
	"math"
	"slices"

	"edem/internal/paint"
)

// tapSlack is how far, in layout units, a press may wander and still be a tap.
const tapSlack = 6

// Touches turns presses, moves and releases on one picture into gestures. A mouse is one finger.
type Touches struct {
	fingers []finger
	dragged bool
}

type finger struct {
	id        int
	start, at paint.Point
}

func (t *Touches) find(id int) int {
	return slices.IndexFunc(t.fingers, func(f finger) bool { return f.id == id })
}

// Press puts a finger down.
func (t *Touches) Press(id int, at paint.Point, send func(Pointer)) {
	t.Cancel(id)
	t.dragged = len(t.fingers) > 0
	t.fingers = append(t.fingers, finger{id, at, at})
	send(Pointer{Gesture: Hover, At: at})
}

// Move moves a finger, or a mouse that is not pressed.
func (t *Touches) Move(id int, at paint.Point, send func(Pointer)) {
	i := t.find(id)
	if i < 0 || len(t.fingers) == 1 {
		send(Pointer{Gesture: Hover, At: at})
	}
	if i < 0 {
		return
	}
	f := &t.fingers[i]
	t.dragged = t.dragged || distance(f.start, at) > tapSlack
	if !t.dragged {
		return
	}
	from, count := f.at, float64(len(t.fingers))
	f.at = at
	send(Pointer{Gesture: Drag, At: at, By: paint.Point{X: (at.X - from.X) / count, Y: (at.Y - from.Y) / count}})
	if len(t.fingers) == 2 {
		other := t.fingers[1-i].at
		if before := distance(from, other); before > 0 {
			between := paint.Point{X: (at.X + other.X) / 2, Y: (at.Y + other.Y) / 2}
			send(Pointer{Gesture: Zoom, At: between, Factor: distance(at, other) / before})
		}
	}
}

// Release lifts a finger.
func (t *Touches) Release(id int, at paint.Point, send func(Pointer)) {
	if t.find(id) >= 0 && !t.dragged {
		send(Pointer{Gesture: Tap, At: at})
	}
	t.Cancel(id)
}

// Cancel forgets a finger, as when the page takes it for scrolling.
func (t *Touches) Cancel(id int) {
	t.fingers = slices.DeleteFunc(t.fingers, func(f finger) bool { return f.id == id })
}

func distance(a, b paint.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }
