package app

import (
	"bytes"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
)

func TestASweepIsSentAsALink(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.vary(1, "40:60:10") // by way of a range that runs backwards
	u.vary(2, "0,5;1")
	u.set("sweep-seeds", "3")
	sent := u.experiment("run-sweep", sweepName)
	u.press("copy-link")
	link := u.clipboard
	if link != "#"+u.address || !strings.HasSuffix(link, "&tick=100&vary.sigma=40:60:10&vary.balancer=0.5,1&seeds=1-3&end") {
		t.Fatalf("copied %s, and the address is %s", link, u.address)
	}
	u.hasNumbersOf(link)

	friend := newUser(t, link, Options{})
	friend.until(friend.jobOf(sweepName).Done)
	friend.holds("sweep-1-range-step", "10")
	if !bytes.Equal(friend.exported(sweepName), sent) {
		t.Error("the link gave another sweep")
	}
	friend.press("close-lab")
	if strings.Contains(friend.address, "vary") {
		t.Errorf("the live run's address is %s", friend.address)
	}

	u.OpenText("run1")
	u.goTo(base.LabTab)
	u.ask("sweep")
	u.press("copy-link")
	if !strings.Contains(u.clipboard, "preset=run6") || !strings.Contains(u.address, "preset=run1") {
		t.Errorf("beside another live run, copied %s, and the address is %s", u.clipboard, u.address)
	}
}

func TestALinkWithASweepKeepsItsTick(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.OpenText("#preset=run6&ticks=60000&tick=60000&vary.sigma=1:99:1")
	if u.Player.Tick != 60000 {
		t.Errorf("it is bound for tick %d", u.Player.Tick)
	}
}

func TestALinksSweepWaitsIfItIsLargeOrWouldStopAnother(t *testing.T) {
	for _, sweep := range []string{
		"vary.sigma=1:99:1&seeds=1-1000", "vary.ticks=10,1000000000", "vary.width=32,2048&vary.height=32,2048", "vary.buyers=1,900000",
	} {
		u := newUser(t, "#preset=run6&"+sweep, Options{}).reload()
		u.sees("This link holds a sweep of")
		if u.jobOf(sweepName) != nil {
			t.Errorf("%s started", sweep)
		}
	}
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.press("run-sweep")
	u.OpenText("?preset=run6&ticks=50&vary.SIGMA=1%2C2")
	u.sees("a sweep of 10 runs")
	if !u.jobOf(sweepName).Running() {
		t.Error("the user's sweep has stopped")
	}
	u.experiment("run-linked", sweepName)
	u.sees("10 of 10 runs")
}

func TestALinkWithABadSweepStillOpensItsRun(t *testing.T) {
	for sweep, cause := range map[string]string{
		"vary.sigma=0:99:1e-6":                          "the app does up to",
		"vary.sigm=1,2":                                 "sigma",
		"vary.sigma=1,2&vary.sigma=3,4":                 "twice",
		"vary.sigma=1,2&vary.buyers=3,4&vary.epoch=5,6": "one or two settings",
		"vary.sigma=1,2&seeds=7":                        "seeds from 1 on",
		"vary.sigma=1,2&seeds=1-4000000000":             "1,000 seeds",
		"vary.rules.bid=estimate,value":                 "cannot vary",
	} {
		u := newUser(t, "#preset=run6&tick=9&"+sweep, Options{})
		u.sees("The run is open, but not its sweep", cause)
		u.hasNumbersOf("#preset=run6&tick=9")
	}
}
