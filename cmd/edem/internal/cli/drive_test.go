package cli

import (
	"fmt"
	"strings"
	"testing"

	"edem/core"
)

func writeDrivers(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "weekly.csv", "date,rate\n2004-01-22,5\n2004-01-29,6\n2004-02-05,8.32\n2004-02-12,8.32\n2004-02-19,8.32\n2004-04-01,4\n")
	write(t, "two.csv", "date,low,high\n2003-10-01,1.4,60\n2004-01-01,2,70\n2004-04-01,3,180\n")
}

func TestADriveBecomesShocks(t *testing.T) {
	writeDrivers(t)
	for line, want := range map[string]string{
		"boom-and-bust --drive rate=weekly.csv":                    "2004-01 5.3 [{30 rate 8} {60 rate 8.32} {90 rate 4}]",
		"rate-rise --drive rate=weekly.csv --set start=2004-03":    "2004-03 8.32 [{30 rate 4}]",
		"boom-and-bust --drive-column low --drive rate=two.csv":    "2003-10 1.4 [{90 rate 2} {180 rate 3}]",
		"boom-and-bust --drive arrears=two.csv --drive-column low": "2003-10 5 [{90 arrears 2} {180 arrears 3}]",
		"run6 --drive knobs.k=weekly.csv --ticks-per-year 120":     "  [{10 knobs.k 8} {20 knobs.k 8.32} {30 knobs.k 4}]",

		"run6 --set rules.bid=k*estimate --drive knobs.k=weekly.csv --ticks-per-year 12": "  " +
			"[{1 knobs.k 8} {2 knobs.k 8.32} {3 knobs.k 4}]",
		"boom-and-bust --drive rate=two.csv --drive-column low --drive sigma=weekly.csv": "2004-01 2 " +
			"[{30 sigma 8} {60 sigma 8.32} {90 rate 3} {90 sigma 4}]",
	} {
		s, err := core.ParseScenario("", []byte(edem(t, "presets "+line)))
		if got := fmt.Sprint(s.Get("start"), " ", s.Get("rate"), " ", s.Shocks()); err != nil || got != want {
			t.Errorf("%s gives %s, not %s: %v", line, got, want, err)
		}
	}
	write(t, "gap.csv", "date,rate\n2004-01,1\n2004-02,2\n2004-04,3\n2004-05,4\n")
	wantFailure(t, "presets rate-rise --drive rate=gap.csv", 0, "lacks 1 of its periods, the first after 2004-02")
	wantFailure(t, "presets rate-rise --drive rate=weekly.csv", 0, "the place of the scenario's own shocks")
}

func TestADrivingValueStandsUntilTheNext(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "changes.csv", "Date Changed,Rate\n2015-01-08,4\n2015-06-04,3\n2015-06-18,1\n2017-02-08,5\n")
	// June has 3 days at 4, 14 at 3 and 13 at 1; February has 7 at 1 and 21 at 5. The last value then stands.
	const want = "4 [{150 rate 2.23333333333} {180 rate 1} {750 rate 4} {780 rate 5}]"
	s, err := core.ParseScenario("", []byte(edem(t, "presets credit-ceiling --drive rate=changes.csv")))
	if got := fmt.Sprint(s.Get("rate"), " ", s.Shocks()); err != nil || got != want {
		t.Errorf("got %s: %v", got, err)
	}
}

func TestTheRecordAndTheLinkCarryADrive(t *testing.T) {
	writeDrivers(t)
	const town, drive = "boom-and-bust --ticks 120" + smallTown, " --drive rate=weekly.csv"
	edem(t, "run "+town+drive+" --out driven.csv")
	want := read(t, "driven.csv")
	if edem(t, "run driven.csv") != want || edem(t, "run "+edem(t, "presets --link "+town+drive)) != want {
		t.Error("the record or the link gives another run")
	} else if edem(t, "run --set rate=5.3 "+town) == want {
		t.Error("the shocks do nothing")
	}
	last := rows(want)[120]["price_index"]
	if got := pick(edem(t, "sweep --vary sigma=10 "+town+drive), "price_index"); got != last {
		t.Errorf("a sweep ends at %s, and the run at %s", got, last)
	}
	wantFailure(t, "film boom-and-bust --to 2 --width 480 --fps 1 --out f.gif"+smallTown+drive, 0, "rate starts at 5.3")
}

func TestWhatCannotBeDrivenIsRefused(t *testing.T) {
	writeDrivers(t)
	for flags, want := range map[string]string{
		"--drive rate":                                "KEY=FILE",
		"--drive rat=weekly.csv":                      `"rate"`,
		"--drive width=weekly.csv":                    "cannot change during a run",
		"--drive errors=weekly.csv":                   "not a number",
		"--drive rate=two.csv":                        "--drive-column high",
		"--drive rate=two.csv --drive-column high":    "its value for 2004-Q2 is 180",
		"--drive rate=weekly.csv --set start=2003-01": "begin there, with --set start=2004-01",
		"--drive rate=weekly.csv --set start=2005-01": "ends in 2004-04",
		"--drive rate=weekly.csv --set rate=3":        "given twice",
		"--drive rate=weekly.csv --set policy.rate=3": "a policy",
		"--drive rate=weekly.csv --out weekly.csv":    "this command reads this file",
		"--drive-column low":                          "--drive: it is missing",
		"--ticks-per-year 360":                        "none is given",
		"--data weekly.csv":                           "needs --plot",
		"--data weekly.csv --plot p.svg --ticks 10":   "no two values",
	} {
		wantFailure(t, "run boom-and-bust "+flags, 2, want)
	}
	wantFailure(t, "sweep boom-and-bust --vary rate=1,2 --drive rate=weekly.csv", 2, "again by --drive")
	wantFailure(t, "run run6 --drive sigma=weekly.csv", 2, "no calendar")
	wantFiles(t, "two.csv weekly.csv")
}

func TestARealSeriesIsDrawnOnACalendar(t *testing.T) {
	t.Chdir(t.TempDir())
	writeWave(t, "prices.csv", "<Town>", 12)
	write(t, "sigma.csv", "date,sigma\n1986-01-01,5\n1987-01-01,6\n1988-01-01,7\n")
	for line, first := range map[string]string{
		"run6 --ticks 280 --ticks-per-year 20 --drive sigma=sigma.csv": "1990-Q1",
		"boom-and-bust --ticks 3600 --set start=1991-02" + smallTown:   "1991-Q2",
		"run6 --ticks 200 --ticks-per-year 20":                         "1990-Q1",
	} {
		edem(t, "run --seeds 1-3 --every 999 --data prices.csv --plot p.svg "+line)
		edem(t, "run p.svg --plot again.svg")
		picture := read(t, "p.svg")
		if !strings.Contains(picture, "&lt;Town&gt;, scaled to meet the model in "+first) || !strings.Contains(picture, ">1996<") {
			t.Errorf("%s: the legend or the calendar is missing", line)
		} else if read(t, "again.svg") != picture {
			t.Errorf("%s: the record draws another figure", line)
		}
	}
}
