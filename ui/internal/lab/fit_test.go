package lab

import (
	"fmt"
	"testing"
	"time"

	"edem/core/fit"
)

func TestAFitStoredWhileExploringOrCheckingEndsTheSame(t *testing.T) {
	result := func(f *Fit, err error) string {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		f.Resume()
		finish(t, &f.Job)
		return fmt.Sprint(string(f.CSV()), f.posterior.Compare(), f.Done())
	}
	target, _ := fit.Like("us")
	whole, err := StartFit(scenario(t, "preset=run6"), Subject{Target: target, TicksPerYear: 20}, 100, Range{"sigma", "1:40"})
	want := result(whole, err)
	for _, kept := range []int{90, 37} {
		clear(whole.numbers[kept:])
		part, err := RestoreFit(whole.Kept(1<<20, time.Now()).Text)
		if done, _ := part.Runs(); done != kept {
			t.Fatalf("%d runs came back, not %d: %v", done, kept, err)
		}
		if got := result(part, err); got != want {
			t.Errorf("after %d runs: %s\nnot %s", kept, got, want)
		}
	}
}
