package jobs

import (
	"testing"
	"time"
)

func TestTheTimeLeftGoesByThePaceSinceTheFirstProgress(t *testing.T) {
	var p pace
	start := time.Unix(1e9, 0)
	for _, step := range []struct {
		seconds  time.Duration
		progress float64
		want     string
	}{
		{0, 0.5, ""}, {1, 0.501, ""}, {30, 0.501, "about 4 h left"}, {60, 0.6, "about 4 min left"}, {90, 0.9, "under a minute left"},
	} {
		p.note(step.progress, start.Add(step.seconds*time.Second))
		if p.words() != step.want {
			t.Errorf("at %v after %d s: %q, want %q", step.progress, step.seconds, p.words(), step.want)
		}
	}
}
