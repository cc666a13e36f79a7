package picture

import (
	"hash/crc32"
	"image"
	"math"
	"slices"
	"testing"

	"edem/core"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

func filmOf(t testing.TB, link string, from, to int) Film {
	s, _, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	return Film{Scenario: s, From: from, To: to, Seconds: 1, FPS: 2, Width: 480, Theme: plot.Light, Typeface: gofont.New()}
}

// digests returns a number for each frame.
func digests(t *testing.T, f Film) (sums []uint32) {
	reached := 0.0
	for done, frame := range f.Frames() {
		reached = done
		if !(done >= 0 && done <= 1) {
			t.Fatalf("%v of the work is done", done)
		}
		if frame != nil {
			sums = append(sums, crc32.ChecksumIEEE(frame.Pix))
		}
	}
	if reached != 1 {
		t.Errorf("the work ends at %v", reached)
	}
	return sums
}

func TestAFilmIsAFunctionOfItsScenarioAndHoldsItsEnd(t *testing.T) {
	film := filmOf(t, "preset=run6", 40, 200)
	plain := digests(t, film)
	if len(plain) != 2+holdSeconds*2 || len(slices.Compact(slices.Clone(plain))) != 3 || !slices.Equal(plain, digests(t, film)) {
		t.Errorf("frames %x, and then %x", plain, digests(t, film))
	}
	shocked, err := film.Scenario.WithShocks([]core.Shock{core.Set("sigma", 40).At(100)})
	if err != nil {
		t.Fatal(err)
	}
	last := func(changed, original core.Scenario) uint32 {
		film.Scenario, film.Original = changed, original
		return digests(t, film)[2]
	}
	if s := film.Scenario; last(shocked, core.Scenario{}) == plain[2] || last(s, shocked) == last(s, s) {
		t.Error("a shock does not show, in one future or the other")
	}
}

// shot returns a film's shoot, ready to record.
func shot(f Film) *shoot {
	s := &shoot{Film: f, pace: newPace(&f), yield: func(float64, *image.RGBA) bool { return true }}
	s.Stage.Run = new(shoot).start(f.Scenario)
	s.reach(&s.Stage, f.From, 0)
	s.rehearse()
	return s
}

func TestFilmingChangesNoNumber(t *testing.T) {
	s := shot(filmOf(t, "preset=run5a", 2990, 3030))
	s.record()
	plain, _ := core.NewSimulation(s.Scenario)
	plain.Advance(3030)
	if !slices.Equal(plain.Row(nil), s.Stage.Run.Sim.Row(nil)) {
		t.Errorf("the film ends on %v, and a plain run on %v", s.Stage.Run.Sim.Row(nil), plain.Row(nil))
	}
}

func TestAxesStandStill(t *testing.T) {
	for _, preset := range []string{"run6", "run8", "run5a", "construction", "one-house"} {
		f := filmOf(t, "preset="+preset, 0, 700)
		for _, of := range f.Scenario.Description().Charts {
			f.Chart, f.FPS = of.ID, 12
			s := shot(f)
			var first []plot.XY
			for frame := range s.pace.frames {
				tick, _, _ := s.pace.at(frame)
				s.reach(&s.Stage, tick, 0)
				chart := s.axes[len(s.axes)-1].chart(&s.Stage)
				if low, high, found := chart.Extent(); !found {
					continue
				} else if first == nil {
					first = []plot.XY{low, high}
				} else if !slices.Equal(first, []plot.XY{low, high}) {
					t.Errorf("%s: the axes of %s have moved by tick %d", preset, of.ID, tick)
					break
				}
			}
		}
	}
}

func TestThePaceRunsFromEndToEndAndOpensSlowly(t *testing.T) {
	for _, f := range []Film{
		{To: 1}, {From: 7, To: 30}, {To: 3000}, {From: 5, To: 1e9}, {To: 3000, Steady: true}, {To: 5, Seconds: 0.001},
	} {
		f.FPS = 15
		p, before := newPace(&f), math.Inf(-1)
		for frame := range p.frames {
			tick, phase, speed := p.at(frame)
			now := float64(tick) + phase
			if now <= before || phase <= 0 || phase > 1 || frame == 0 && tick != f.From || frame == p.frames-1 && tick != f.To {
				t.Fatalf("%d to %d: frame %d is at tick %d and phase %v", f.From, f.To, frame, tick, phase)
			}
			before = now
			if f.Seconds == 0 && frame < p.frames/4 && speed > followSpeed != f.Steady {
				t.Fatalf("%d to %d: frame %d has speed %v", f.From, f.To, frame, speed)
			}
		}
	}
}

func TestALongWayToTheFirstFrameCanBeLeft(t *testing.T) {
	pauses := 0
	for _, frame := range filmOf(t, "preset=run6", 999_999_000, 1e9).Frames() {
		pauses++
		if frame != nil || pauses == 3 {
			break
		}
	}
	if pauses != 3 {
		t.Errorf("%d pauses", pauses)
	}
}
