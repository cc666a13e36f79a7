package luck

import (
	"math"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/study"
	"edem/internal/study/sweep"
)

func TestTheVerdictOnLuckClaimsNoMoreThanThePairsShow(t *testing.T) {
	for _, c := range []struct {
		gaps             []float64
		done             bool
		verdict, account string
	}{
		{[]float64{1, -1, 1, -1, 1, 0}, true, "It may be luck", "higher with 3 of them and lower with 2"},
		{[]float64{1, 1, 1, 1, 1, 1.1}, true, "Unlikely to be luck: on average the change raises", "10.39 times"},
		{[]float64{1, 1, 1, 1, 1, 1.1}, false, question, "over 6 seeds"},
		{[]float64{1, 1, 1, 1, 1, 1.1, math.NaN()}, true, question, "no answer, as a formula stopped a run with 1 of"},
		{[]float64{1}, false, question, "It takes six seeds"},
		{[]float64{1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 2e-6}, true, "Unlikely", "is 1.0000027 times"},
	} {
		var pairs sweep.Pairs
		for _, gap := range c.gaps {
			pairs.Add(gap, 0)
		}
		verdict, account := answer(&pairs, "the outcome", "at tick 9", c.done)
		if !strings.HasPrefix(verdict, c.verdict) || !strings.Contains(account, c.account) {
			t.Errorf("%v: %s; %s", c.gaps, verdict, account)
		}
	}
}

func TestTheFigureNamesWhatWasChanged(t *testing.T) {
	changed, _, err := core.ParseLink("preset=rate-rise")
	if err != nil {
		t.Fatal(err)
	}
	s, err := open(study.Plan{Scenario: changed}.With("seeds", "1-6").With("original", "preset=boom-and-bust"))
	if err != nil {
		t.Fatal(err)
	}
	original, change, _ := strings.Cut(s.Report().Figures[0].Subtitle, "Changed: ")
	if !strings.Contains(change, "; rate = ") || strings.Contains(original, "from tick") {
		t.Errorf("%s, against %s", change, original)
	}
}
