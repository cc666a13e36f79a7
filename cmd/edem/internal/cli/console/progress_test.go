package console

import "testing"

func TestProgressTellsTheTimeLeft(t *testing.T) {
	if got := describeProgress(1000, 4000, 30e9); got != "1,000 of 4,000 runs, 1m31s left" {
		t.Errorf("got %s", got)
	}
	if got := describeProgress(0, 2, 1e9); got != "0 of 2 runs" {
		t.Errorf("got %s", got)
	}
}
