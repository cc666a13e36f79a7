package world

import "edem/core/internal/stream"

// stride is what follows from a heading between −90° and 450°.
type stride struct {
	wrap   float64 // brings the heading back to [0, 360)
	dx, dy int16   // the sine and cosine, rounded
}

// strides has an entry for each 30°, from −90°.
var strides = [32]stride{
	{360, -1, 0}, {360, -1, 1}, {360, 0, 1},
	{0, 0, 1}, {0, 1, 1}, {0, 1, 0}, {0, 1, 0}, {0, 1, -1}, {0, 0, -1},
	{0, 0, -1}, {0, -1, -1}, {0, -1, 0}, {0, -1, 0}, {0, -1, 1}, {0, 0, 1},
	{-360, 0, 1}, {-360, 1, 1}, {-360, 1, 0}, {-360, 1, 0},
}

// turn swings a heading by up to 90° either way, and returns the step to the home ahead.
// It takes the two words of a Unit.
func (a *Agent) turn(first, second uint32) *stride {
	heading := a.Heading + (stream.Scaled(first, second, 180) - 90)
	s := &strides[int((heading+90)*(1./30))&31]
	a.Heading = heading + s.wrap
	return s
}

// wrap brings a coordinate that is at most one step off the map back onto it.
func wrap(at, size int16) int16 {
	if uint16(at) >= uint16(size) {
		return (size - 1) & (at >> 15)
	}
	return at
}

func (w *World) walk(slot Slot) {
	a := &w.Agents[slot]
	s := a.turn(w.Rand.Word(), w.Rand.Word())
	a.X, a.Y = wrap(a.X+s.dx, int16(w.Width)), wrap(a.Y+s.dy, int16(w.Height))
}

// stroll plays the commonest turn by far, of a buyer who only walks, for as long as it comes up.
// It reports whether any turn of the batch is left.
func (w *World) stroll() bool {
	order, words, agents, listed := w.order[w.turn:w.batchEnd], w.Rand.Ahead(), w.Agents, w.homes.listed
	walked := 0
	for _, slot := range order[:min(len(order), len(words)/2)] {
		a := &agents[slot]
		if at := int(a.X)*w.Height + int(a.Y); a.Role != Buyer || listed[at>>6]>>(at&63)&1 != 0 {
			break
		}
		s := a.turn(words[2*walked], words[2*walked+1])
		a.X, a.Y = wrap(a.X+s.dx, int16(w.Width)), wrap(a.Y+s.dy, int16(w.Height))
		walked++
	}
	w.Rand.Skip(2 * walked)
	w.turn += walked
	return walked < len(order)
}
