package cli

import (
	"strconv"
	"strings"
	"testing"

	"edem/core"
)

func TestEventsOfEveryMarketCountAsASweepDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, market := range core.Markets() {
		write(t, "s.toml", "ticks = 200\nmarket = '"+market+"'")
		runs := "s.toml --seeds 2,3" + soonWarm[market]
		if edem(t, "run "+runs+" --events e.csv") != edem(t, "run "+runs) {
			t.Errorf("%s: the events changed the run", market)
		}
		counts := map[string]int{}
		for _, row := range rows(read(t, "e.csv")) {
			counts[row["seed"]+row["kind"]]++
		}
		for _, row := range rows(edem(t, "sweep "+runs)) {
			bids, sales := strconv.Itoa(counts[row["seed"]+"bid"]), strconv.Itoa(counts[row["seed"]+"sale"])
			if bids != row["total_bids"] || sales == "0" || sales != row["total_sales"] && market != "speculative" {
				t.Errorf("%s: %v against %v", market, counts, row)
			}
		}
	}
}

func TestEventsAreTheSameForAnyJobsAndFromTheirRecord(t *testing.T) {
	t.Chdir(t.TempDir())
	const run = "run run6 --set buyers=200 --ticks 800 --seeds 1-5" // each seed's are more than is held in memory
	for _, format := range []string{".csv", ".parquet"} {
		edem(t, run+" --jobs 1 --out ticks1.csv --events one"+format)
		edem(t, run+" --jobs 3 --out ticks3.csv --events three"+format)
		edem(t, "run one"+format+" --events again"+format)
		if want := read(t, "one"+format); read(t, "three"+format) != want || read(t, "again"+format) != want {
			t.Errorf("the %s files differ", format)
		}
	}
	if read(t, "ticks1.csv") != read(t, "ticks3.csv") || edem(t, run+" --out ticks1.csv --events -") != read(t, "one.csv") {
		t.Error("the outputs are mixed up")
	}
	if _, stderr, _ := call(t, "run one.csv"); !strings.Contains(stderr, "--events FILE makes") {
		t.Errorf("no note: %s", stderr)
	}
}

func TestEventsHoldWhatTheLibraryHears(t *testing.T) {
	t.Chdir(t.TempDir())
	s, _ := core.Preset("districts")
	sim, _ := core.NewSimulation(s)
	var want core.Event
	sim.Listen(func(e core.Event) { want = e })
	sim.Advance(59)
	all := rows(edem(t, "run districts --ticks 59 --out ticks.csv --events -"))
	last := all[len(all)-1]
	for name, value := range map[string]float64{
		"tick": 59, "x": float64(want.X), "y": float64(want.Y), "buyer": float64(want.Buyer), "seller": float64(want.Seller),
		"amount": want.Amount, "ask": want.Ask, "bids": float64(want.Bids), "ticks_listed": float64(want.Listed),
		"value": want.Value, "log10_value": want.Log10Value, "fair_value": want.FairValue,
	} {
		if got, _ := strconv.ParseFloat(last[name], 64); got != value || last["kind"] != "sale" {
			t.Errorf("%s is not %v: %v", name, value, last)
		}
	}
}

func TestEventsNeedAFileOfTheirOwn(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "s.csv", "preset = 'run6'")
	wantFailure(t, "run run6 --events e.txt", 2, "--events: e.txt must end in .csv or .parquet")
	wantFailure(t, "run run6 --events ./e.csv --out e.csv", 2, "the ticks go there too")
	wantFailure(t, "run run6 --events -", 2, "the ticks go there too")
	wantFailure(t, "run s.csv --events s.csv", 2, "this command reads this file")
	wantFailure(t, "run run6 --out a.csv --events no/e.csv", 1, "the folder no does not exist")
	wantFiles(t, "s.csv")
}
