//go:build toy

package cli

import (
	"strings"
	"testing"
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
