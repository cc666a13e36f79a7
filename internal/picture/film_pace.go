package picture

import "math"

const (
	usualSeconds = 12
	slowestSpeed = 5 // ticks a second, unless the length is given
	// opening is the share of a film that passes before it gathers speed.
	opening = 0.3
)

// pace says which moment of a run each frame shows.
type pace struct {
	from, ticks int
	frames      int
	seconds     float64
	steady      float64 // the ticks that would pass at the opening speed
}

func newPace(f *Film) pace {
	p := pace{from: f.From, ticks: f.To - f.From, seconds: f.Seconds}
	if p.seconds == 0 {
		p.seconds = max(1, min(usualSeconds, float64(p.ticks)/slowestSpeed))
	}
	p.frames = 1 + max(1, int(math.Round(p.seconds*float64(f.FPS))))
	p.steady = float64(p.ticks)
	if !f.Steady {
		p.steady = min(p.steady, followSpeed*p.seconds)
	}
	return p
}

// at returns a frame's tick, and the phase and speed for its Stage.
func (p *pace) at(frame int) (tick int, phase, speed float64) {
	share := float64(frame) / float64(p.frames-1)
	late, rest := max(0, share-opening)/(1-opening), float64(p.ticks)-p.steady
	passed := p.steady*share + rest*late*late*late
	speed = (p.steady + 3*rest*late*late/(1-opening)) / p.seconds
	whole := math.Ceil(passed - 1e-6)
	tick = p.from + int(whole)
	switch {
	case speed > GlideSpeed:
		return tick, 1, speed
	case share == 1: // the frame that stays has nothing in flight
		return tick, 1, 0
	}
	return tick, min(1, 1+passed-whole), speed
}
