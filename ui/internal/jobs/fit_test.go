package jobs

import (
	"fmt"
	"testing"
	"time"

	"edem/internal/study"
)

func TestAFitStoredWhileExploringOrCheckingEndsTheSame(t *testing.T) {
	result := func(j *Job, err error) string {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		j.Resume()
		finish(t, j)
		return fmt.Sprint(j.Report().Tables)
	}
	whole, err := Open(study.Plan{Kind: "fit", Scenario: scenario(t, "preset=run6")}.
		With("like", "us").With("ticks_per_year", 20).With("runs", 100).With("vary", []string{"sigma=1:40"}))
	want := result(whole, err)
	_, total := whole.Runs()
	for _, count := range []int{total - 2, total / 3} {
		clear(whole.numbers[count:])
		kept, err := parse("fit", whole.Kept(1<<20, time.Now()).Text)
		if err != nil || kept.Done() != count {
			t.Fatalf("%d runs came back, not %d: %v", kept.Done(), count, err)
		}
		if got := result(kept.Open()); got != want {
			t.Errorf("after %d runs: %s\nnot %s", count, got, want)
		}
	}
}
