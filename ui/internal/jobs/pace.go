package jobs

import (
	"math"
	"time"

	"edem/internal/number"
)

// settlingTime is how long a job is watched before its pace is believed.
const settlingTime = 4 * time.Second

// pace estimates the time left. It counts from the first progress, as workers take a while to start.
type pace struct {
	since time.Time
	from  float64
	left  float64 // minutes, or 0 if not known
}

func (p *pace) note(progress float64, now time.Time) {
	if p.since.IsZero() {
		p.since, p.from = now, progress
	} else if passed := now.Sub(p.since); passed >= settlingTime && progress > p.from {
		p.left = passed.Minutes() * (1 - progress) / (progress - p.from)
	}
}

func (p *pace) words() string {
	switch {
	case p.left == 0:
		return ""
	case p.left < 1:
		return "under a minute left"
	case p.left < 90:
		return "about " + number.Count(int(math.Round(p.left))) + " min left"
	}
	return "about " + number.Count(int(math.Round(p.left/60))) + " h left"
}
