package app

import (
	"math"
	"strings"
	"testing"
	"time"

	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

func TestItOpensOnOneSlowRoundOfTheBubbleAndThenSpeedsUp(t *testing.T) {
	u := newUser(t, "", Options{})
	u.goTo(base.WatchTab)
	u.sees("A bubble from nothing", "Lesson: why is there a bubble?")
	for _, words := range []string{"too low as often as too high", "beats the ask", "guessed too high", "the new price", "price climbs"} {
		u.until(func() bool { return strings.Contains(u.node("status").Label, words) || u.Player.Tick > 300 })
		u.frames(4 * 60) // the time to read it
		u.sees(words)
	}
	u.frames(20 * 60)
	if u.Player.Speed != base.UsualSpeed || u.Player.Current.Sim.Level() < math.Log10(2) {
		t.Errorf("it goes on at %v ticks a second, and has reached %s", u.Player.Speed, u.node("figure").Label)
	}
	if calm := newUser(t, "", Options{ReducedMotion: true}); calm.Player.Playing {
		t.Error("with reduced motion it must wait for Play")
	}
}

func TestALinkOpensPausedAtItsTick(t *testing.T) {
	const link = "#preset=run6&seed=1&tick=3000"
	u := newUser(t, link, Options{})
	u.frames(30)
	u.inspects("value_over_true = " + rowOf(t, link)[0])
	u.goTo(base.WatchTab)
	u.sees("times their fair value. Lately winning bids have lifted that by")
	if u.Player.Current.Tick() != 3000 || !u.node("undo").Disabled {
		t.Errorf("tick %d", u.Player.Current.Tick())
	}
}

func TestAPausedAppChangesNothingOnScreen(t *testing.T) {
	u := newUser(t, "#preset=run1&tick=50", Options{})
	versions := func() (sum int) {
		screen, version := u.Screen()
		screen.Walk(func(n *node) {
			if n.Kind == panel.Drawing {
				sum += n.Picture.Version
			}
		})
		return sum + version
	}
	u.press("step")
	u.frames(30)
	before := versions()
	u.frames(200)
	if versions() != before || u.Player.Current.Tick() != 51 {
		t.Errorf("versions went from %d to %d at tick %d", before, versions(), u.Player.Current.Tick())
	}
}

func TestTimeSpentHiddenIsNotCaughtUp(t *testing.T) {
	u := newUser(t, "", Options{})
	u.Update(u.Frame.Now.Add(time.Hour))
	if tick := u.Player.Current.Tick(); tick > 1+base.UsualSpeed/5 {
		t.Errorf("tick %d", tick)
	}
}

func TestARunStopsAtItsEndAndPlayCarriesOn(t *testing.T) {
	u := newUser(t, "#preset=run6&ticks=500", Options{})
	u.set("speed", "1000000000")
	u.until(func() bool { return !u.Player.Playing })
	u.hasNumbersOf("#preset=run6&tick=500")
	u.press("play")
	u.until(func() bool { return !u.Player.Playing })
	u.hasNumbersOf("#preset=run6&tick=1000")
	u.press("reset")
	if u.Player.Current.Reached() != 0 || u.Player.Playing {
		t.Errorf("after Reset the run has reached %d", u.Player.Current.Reached())
	}
}

func TestAFarTickShowsProgressAndCanBeCancelled(t *testing.T) {
	u := newUser(t, "", Options{})
	u.OpenText("#preset=run1&tick=1000000000")
	u.frames(40)
	u.sees("Running to tick 1,000,000,000")
	u.press("cancel-seek")
	if u.Player.Current.Tick() == 0 || u.find("cancel-seek") != nil {
		t.Errorf("cancelled at tick %d: %s", u.Player.Current.Tick(), u.words())
	}
}

func TestLookingChangesNoNumber(t *testing.T) {
	u := newUser(t, "#preset=run2&tick=300", Options{})
	u.goTo(base.InspectTab)
	u.press("next-buyer", "next-seller", "select-home", "state", "chart-0-as-table", "play")
	for _, option := range u.node("choose-chart-1").Options {
		u.set("choose-chart-1", option.Value)
		u.frames(7)
		u.draw(u.node("chart-1").Picture)
	}
	for i, option := range u.node("overlay").Options {
		u.set("overlay", option.Value)
		u.set("speed", u.node("speed").Options[2*i].Value)
		u.frames(7)
		u.draw(u.node("map").Picture)
	}
	u.set("timeline", "17")
	u.set("tick", "900")
	u.hasNumbersOf("#preset=run2&tick=900")
}

// BenchmarkFrame is a playing frame's own work, early and late in a run.
func BenchmarkFrame(b *testing.B) {
	for _, tick := range []string{"1000", "1000000"} {
		u := newUser(b, "#preset=run6&ticks=2000000&tick="+tick, Options{})
		b.Run("tick="+tick, func(b *testing.B) {
			drawn := map[*panel.Picture]int{}
			for i := 0; b.Loop(); i++ {
				if i%600 == 0 {
					b.StopTimer()
					u.set("tick", tick)
					u.press("play")
					b.StartTimer()
				}
				u.frames(1)
				u.screen.Walk(func(n *node) {
					if p := n.Picture; p != nil && drawn[p] != p.Version {
						drawn[p] = p.Version
						u.draw(p)
					}
				})
			}
		})
	}
}

func TestASpeedThatTheUserChoosesOutlastsTheOpening(t *testing.T) {
	u := newUser(t, "", Options{})
	u.set("speed", "20")
	u.frames(600)
	if u.node("speed").Value != "20" || u.Player.Tick < 190 {
		t.Errorf("at tick %d the speed is %s", u.Player.Tick, u.node("speed").Value)
	}
}

func TestTheOpeningsSpeedIsNotKept(t *testing.T) {
	u := newUser(t, "", Options{})
	u.frames(120)
	u.press("pause")
	if speed := u.relaunch().Player.Speed; speed != base.UsualSpeed {
		t.Errorf("it comes back at %v ticks a second", speed)
	}
}
