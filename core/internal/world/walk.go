package world

// stride is what follows from a heading between −90° and 450°.
type stride struct {
	wrap   float64 // brings the heading back to [0, 360)
	dx, dy int32   // the sine and cosine, rounded
}

// strides has an entry for each 30°, from −90°.
var strides = [32]stride{
	{360, -1, 0}, {360, -1, 1}, {360, 0, 1},
	{0, 0, 1}, {0, 1, 1}, {0, 1, 0}, {0, 1, 0}, {0, 1, -1}, {0, 0, -1},
	{0, 0, -1}, {0, -1, -1}, {0, -1, 0}, {0, -1, 0}, {0, -1, 1}, {0, 0, 1},
	{-360, 0, 1}, {-360, 1, 1}, {-360, 1, 0}, {-360, 1, 0},
}

// Walk turns a buyer by up to 90° either way and steps it to the neighbouring home ahead.
func (w *World) Walk(slot Slot) {
	a := &w.Agents[slot]
	heading := a.Heading + (float64(180*w.Rand.Unit()) - 90)
	s := &strides[int((heading+90)*(1./30))&31]
	a.Heading = heading + s.wrap
	a.X = wrap(int32(a.X)+s.dx, int32(w.Width))
	a.Y = wrap(int32(a.Y)+s.dy, int32(w.Height))
}

// wrap brings a coordinate that is at most one step off the map back onto it.
func wrap(at, size int32) int16 {
	if at < 0 {
		at = size - 1
	}
	if at == size {
		at = 0
	}
	return int16(at)
}
