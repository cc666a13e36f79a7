package picture

import (
	"errors"
	"slices"
	"testing"

	"edem/core"
)

// stopsAfter59 has a policy that fails at the end of the third epoch.
const stopsAfter59 = "preset=run6&policy.sigma=15/(tick<50)"

func TestAFilmEndsAtTheLastGoodTickAndAThumbnailIsRefused(t *testing.T) {
	film, told := filmOf(t, stopsAfter59, 10, 200), 0
	film.OnStop = func(error) { told++ }
	if got, want := digests(t, film), digests(t, filmOf(t, stopsAfter59, 10, 59)); told != 1 || !slices.Equal(got, want) {
		t.Errorf("told %d times, with frames %x and not %x", told, got, want)
	}
	film.From = 59
	for _, frame := range film.Frames() {
		if frame != nil {
			t.Fatal("there is a frame beyond the stop")
		}
	}
	_, err := Finished(film.Scenario)
	if stop, is := errors.AsType[*core.StopError](err); !is || stop.Tick != 59 {
		t.Errorf("the thumbnail's error is %v", err)
	}
}

func TestTheSchedulesFollowAPolicy(t *testing.T) {
	run, err := Finished(filmOf(t, "preset=run1&ticks=400&policy.demand_intercept=150", 0, 1).Scenario)
	if err != nil {
		t.Fatal(err)
	}
	if got := run.setting("demand_intercept", 399); got != 150 {
		t.Errorf("the demand schedule starts at %v", got)
	}
}
