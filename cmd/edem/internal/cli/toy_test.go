//go:build toy

package cli

import (
	"strings"
	"testing"

	"edem/cmd/edem/internal/store"
)

// The tests in tools/layers run this one, with the toy added to the list of markets.
func TestTheToyMarketRunsAndSweepsInItsOwnWords(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "toy.toml", "market = 'flipping'\nticks = 200\n")
	swept := rows(edem(t, "sweep toy.toml --vary flip_premium=0,5 --plot sweep.svg"))
	if len(swept) != 2 || swept[0]["going_rate"] != "1" || swept[0]["regime"] != "none" || swept[1]["outcome"] == "1" {
		t.Errorf("the sweep is %v", swept)
	}
	linked := rows(edem(t, "run #market=flipping&ticks=200&flip_premium=5 --plot run.svg"))
	if got := linked[200]["going_rate"]; got != swept[1]["going_rate"] {
		t.Errorf("the link ends at %s, and the sweep at %s", got, swept[1]["going_rate"])
	}
	for file, words := range map[string][]string{"sweep.svg": {"rebuilding cost", "premium"}, "run.svg": {"Week", "Going rate"}} {
		for _, word := range words {
			if !strings.Contains(read(t, file), word) {
				t.Errorf("%s does not say %q", file, word)
			}
		}
	}
}

func TestTheToyStudyHasACommand(t *testing.T) {
	t.Chdir(t.TempDir())
	const peak = "peak run6 --ticks 200 --seeds 2-5"
	want := pick(edem(t, "sweep run6 --ticks 200 --seeds 2-5"), "seed", "max_deviation_pct")
	if got := pick(wantNote(t, peak, "the highest peak is"), "seed", "peak_pct"); got != want {
		t.Errorf("got %s, and a sweep %s", got, want)
	}
	edem(t, peak+" --out a.csv --plot a.svg --report a.html")
	record, _ := store.RecordOf("a.csv")
	leaveJournal(t, record, "b.csv", 3)
	wantNote(t, "peak a.csv --resume --out b.csv", "resuming after 3 of 4")
	if read(t, "b.csv") != read(t, "a.csv") || !strings.Contains(read(t, "a.html"), "<h1>The peaks") {
		t.Errorf("resumed from its record it gives %s, or the report has no title", read(t, "b.csv"))
	}
}
