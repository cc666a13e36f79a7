package cli

import (
	"image/gif"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"edem/core"
)

// brief makes a film quick.
const brief = " --width 480 --seconds 1 --fps 2 "

func TestFilmWritesAGIFThatEachFlagChanges(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, "film run6 --to 200 --width 482 --speed 100 --fps 2 --out a.GIF")
	film, err := gif.DecodeAll(strings.NewReader(read(t, "a.GIF")))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(film.Delay, []int{50, 50, 50, 50, 200}) || film.Config.Width != 482 || film.Config.Height != 272 {
		t.Errorf("%+v, with delays of %v", film.Config, film.Delay)
	}
	wantFiles(t, "a.GIF")

	made := map[string]string{}
	for _, flags := range []string{"", "--from 50", "--set seed=2", "--theme dark", "--title Hello", "--overlay traffic", "--chart waits"} {
		edem(t, "film run6 --to 200 --out b.gif"+brief+flags)
		if twin, found := made[read(t, "b.gif")]; found {
			t.Errorf("%q and %q give the same film", flags, twin)
		}
		made[read(t, "b.gif")] = flags
	}
	_, stderr, _ := call(t, "film #preset=run6&seed=2&tick=30 --to 200 --out b.gif"+brief)
	if made[read(t, "b.gif")] != "--set seed=2" || !strings.Contains(stderr, "kept the earlier b.gif") {
		t.Errorf("a link gives the film of %q, and says %q", made[read(t, "b.gif")], stderr)
	}
}

func TestEveryMarketCanBeFilmed(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, market := range core.Markets() {
		edem(t, "film #market="+market+soonWarm[market]+" --to 150 --out a.gif"+brief)
		if film, err := gif.DecodeAll(strings.NewReader(read(t, "a.gif"))); err != nil || len(film.Image) < 3 {
			t.Errorf("%s: %v", market, err)
		}
	}
}

func TestFilmRefusesBadFlagsBeforeAnyWork(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "mine.gif", "preset = 'run6'")
	for line, want := range map[string]string{
		"run6":                                 "--out: name the film's file",
		"run6 -o a.webm":                       "must end in .gif or .mp4",
		"-o a.gif":                             "name a preset",
		"run66 -o a.gif":                       "run6",
		"mine.gif -o mine.gif":                 "this command reads this file",
		"run6 -o a.gif --set sigma=500":        "sigma",
		"run6 -o a.gif --set ticks=0":          "nothing to film",
		"run6 -o a.gif --from 3000":            "from 0 to 2999",
		"run6 -o a.gif --from 20 --to 10":      "from 0 to 9",
		"run6 -o a.gif --seconds 601":          "from 1 to 600",
		"run6 -o a.gif --speed 4":              "go at 5 or faster",
		"run6 -o a.gif --speed 50 --seconds 5": "keep one",
		"run6 -o a.gif --fps 60":               "from 1 to 50",
		"run6 -o a.gif --width 4000":           "from 480 to 1920",
		"run6 -o a.mp4 --width 801":            "must be even",
		"run6 -o a.gif --theme blue":           "not one of light, dark",
		"run6 -o a.gif --chart schedules":      "bids, waits",
		"one-house -o a.gif --overlay traffic": "none to choose from",
	} {
		wantFailure(t, "film "+line, exitBadInput, want)
	}
	wantFailure(t, "film run6 --to 1000000000 -o nowhere/a.gif", exitFailure, "the folder nowhere does not exist")
	t.Setenv("PATH", t.TempDir())
	wantFailure(t, "film run6 --to 1000000000 -o a.mp4", exitFailure, "needs the program ffmpeg")
	wantFiles(t, "mine.gif")
}

// The memory that the process has taken from the system should be much the same after both.
func BenchmarkFilm(b *testing.B) {
	b.Chdir(b.TempDir())
	for _, flags := range []string{"--to 3000", "--to 30000 --seconds 120"} {
		b.Run(flags, func(b *testing.B) {
			for b.Loop() {
				edem(b, "film run6 --out a.gif "+flags)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			file, _ := os.Stat("a.gif")
			b.ReportMetric(float64(memory.Sys)/1e6, "MB-memory")
			b.ReportMetric(float64(file.Size())/1e6, "MB-file")
		})
	}
}
