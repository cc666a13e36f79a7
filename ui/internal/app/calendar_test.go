package app

import (
	"testing"
	"time"

	"edem/ui/internal/app/base"
)

func TestAMarketWithACalendarIsToldInYearsAndMoney(t *testing.T) {
	u := newUser(t, "#preset=rate-rise&tick=2950", Options{})
	u.goTo(base.WatchTab)
	u.sees("After 3 years, prices are", "Year 8", "Homes cost 2", "buyers the limit is the cap on payments")
	if x := u.chart(0).X; x.Label != "Year" || x.Text(2880) != "8" || u.Player.Speed != 200 {
		t.Errorf("its axis is %+v, at a speed of %v", x, u.Player.Speed)
	}
	u.hasNumbersOf(u.address)
	u.goTo(base.InspectTab)
	u.press("select-home")
	u.sees("Owner")
	u.OpenText("run6")
	if u.Player.Speed != base.UsualSpeed {
		t.Errorf("run 6 plays at %v", u.Player.Speed)
	}
}

func TestAWarmUpShowsProgressAndCanBeCancelled(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=10", Options{})
	u.OpenText("#market=mortgage&width=100&height=100&warm_up=60&tick=45")
	u.until(func() bool { return u.find("cancel-warm-up") != nil })
	if done := u.node("warm-up-progress").Filled; done <= 0 || done >= 1 {
		t.Errorf("it is %v done", done)
	}
	u.node("cancel-warm-up").Do("")
	stopped := u.Player.Warmth()
	u.Update(u.Frame.Now.Add(time.Second))
	u.frames(5)
	u.Side.Tab, u.Frame.Stale = base.WatchTab, true
	u.sees("The warm-up has stopped", "The town is settling")
	if u.Player.Warmth() != stopped {
		t.Error("it goes on")
	}
	u.press("resume-warm-up")
	u.hasNumbersOf("#market=mortgage&width=100&height=100&warm_up=60&tick=45")
	if start := u.chart(0).Series[0].Points[0]; start.Y < 200_000 {
		t.Errorf("the chart starts from the town before its warm-up, at %v", start.Y)
	}
}

func TestACancelledWarmUpStopsNothingOnceItsTownHasGone(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=10", Options{})
	u.press("play")
	u.Player.Halted = true
	u.frames(30)
	if u.Player.Tick == 10 {
		t.Error("the run stands still, with no banner")
	}
}

func TestACSVFileShowsTheProgressOfItsWarmUp(t *testing.T) {
	u := newUser(t, "#market=mortgage&width=60&height=60&warm_up=40&tick=5", Options{})
	u.goTo(base.ShareTab)
	u.Frame.Budget = 0
	u.node("export-csv").Do("")
	for range 50 {
		u.exporter.CarryOn()
	}
	if bar := u.node("csv-progress"); !(bar.Filled > 0 && bar.Filled < 1) {
		t.Errorf("%s: %v", bar.Label, bar.Filled)
	}
}

func TestAStartPutsDatesOnTheAxesAndChangesNoNumber(t *testing.T) {
	u := newUser(t, "#preset=rate-rise&warm_up=1&start=2004/7&tick=2950", Options{})
	u.goTo(base.WatchTab)
	u.sees("September 2012")
	x := u.chart(0).X
	if ticks := x.Ticks(0, 3000, 5); x.Text(2950) != "2012-09" || ticks[0].Label != "2006" || ticks[0].At != 540 {
		t.Errorf("the axis has %s and %v", x.Text(2950), ticks)
	}
	u.hasNumbersOf("#preset=rate-rise&warm_up=1&tick=2950")
	u.OpenText("#preset=rate-rise&start=01-2004")
	u.sees("is not a month; it must be none, or a year and a month")
}
