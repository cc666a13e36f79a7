package watch

import (
	"cmp"

	"edem/core"
	"edem/ui/internal/app/base"
)

// opening is a newcomer's first half minute: one round slowly, with a word on each step of it, and then faster.
type opening struct {
	*base.Services
	run core.Scenario
}

// The opening's steps, each until so many rounds have passed.
var steps = []struct {
	until, speed float64
	words        string
}{
	{0.25, 1, "Each blue buyer guesses what a home is worth, and bids that. Guesses are too low as often as too high."},
	{0.5, 1, "Each seller has an asking price. A bid wins only if it beats the ask, and every earlier bid on that home."},
	{0.95, 2, "So most winners, in gold, are buyers who guessed too high."},
	{1.5, 2, "The winners' average has become the new price. Everyone's next guess starts from there."},
	{15, 20, "The guesses are always fair, but in most rounds the winners are high. So the price climbs."},
}

// Start has the run on show open slowly.
func (o *opening) Start() {
	o.run, o.Player.Slowed = o.Player.Scenario(), o.Player.Speed
	o.Follow()
}

// step returns the place of the one that the run is in, or −1.
func (o *opening) step() int {
	if o.Player.Slowed == 0 || !o.Player.Scenario().Equal(o.run) {
		return -1
	}
	rounds := float64(o.Player.Tick) / float64(o.Player.Current.Description().Period)
	for i, step := range steps {
		if rounds < step.until {
			return i
		}
	}
	return -1
}

// Follow sets the speed for the tick, unless the user has chosen one.
func (o *opening) Follow() {
	switch at := o.step(); {
	case at < 0:
		o.End()
	case o.Player.Speed == o.Player.Slowed:
		o.Player.Slowed, o.Player.Speed = steps[at].speed, steps[at].speed
	}
}

// End gives the usual speed back.
func (o *opening) End() {
	if o.Player.Speed == o.Player.Slowed {
		o.Player.Speed = cmp.Or(o.Player.Current.Description().Pace, base.UsualSpeed)
	}
	o.Player.Slowed = 0
}

func (o *opening) words() string {
	if at := o.step(); at >= 0 {
		return steps[at].words
	}
	return ""
}
