package app

import (
	"strings"
	"testing"
)

func TestTheSentenceBlamesOnlyWhatIsAtWork(t *testing.T) {
	for link, ending := range map[string]string{
		"construction&tick=900":                     "below their true cost, though estimates are right on average.",
		"construction&markup=20&tick=900":           "above their true cost, with a markup of 20% on estimates that are right on average.",
		"construction&sigma=0&tick=900":             "Contracts go at their true cost.",
		"construction-markup&tick=4500":             "with a markup of 5% on estimates that are right on average.",
		"run2&tick=334":                             "higher than at the start.", // though it is falling just now
		"run6&sigma=0&tick=900":                     "at their fair value. Lately that has not moved.",
		"run6&sigma=0.5&tick=900":                   "% a round.", // slow, but not steady
		"median-always&update_quantile=90&tick=900": "% a round.",
	} {
		status := newUser(t, "#preset="+link, Options{}).node("status").Label
		if !strings.HasSuffix(status, ending) || strings.HasPrefix(link, "median") && strings.Contains(status, "winning") {
			t.Errorf("%s: %s", link, status)
		}
	}
}
