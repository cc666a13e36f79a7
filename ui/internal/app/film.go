package app

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"iter"
	"strconv"
	"strings"
	"time"

	"edem/internal/gifstream"
	"edem/internal/number"
	"edem/internal/picture"
	"edem/ui/internal/panel"
)

const (
	filmWidth, filmFPS = 960, 15
	usualFilmSeconds   = 12
	mostFilmSeconds    = 60
	// mostFilmBytes is what a phone can hold while the file is made and handed over.
	mostFilmBytes = 40_000_000

	filmFold   = "film"
	filmPrefix = filmFold + "-" // starts the IDs of the form's controls
)

// filmer makes a GIF of a stretch of the run. It runs the scenario again, so the live run goes on undisturbed.
type filmer struct {
	*services
	player *player
	stage  *stage
	charts *charts

	from, to, seconds int // as entered; a zero to is the run's end, and zero seconds the usual length
	steady            bool

	mostBytes int
	taking    *take // or nil
	unsaved   unsavedFiles
}

// take is a film being made.
type take struct {
	name string
	next func() (done float64, frame *image.RGBA, more bool)
	stop func()
	done float64
	gif  *gifstream.Writer
	file bytes.Buffer

	frames int
	cut    error // why the run ends before the stretch does
}

// stretch returns the ticks to film. What was entered for a longer run gives way.
func (f *filmer) stretch() (from, to int) {
	end := max(1, f.player.scenario().Ticks())
	to = min(cmp.Or(f.to, end), end)
	if f.from < to {
		from = f.from
	}
	return from, to
}

func (f *filmer) length() int { return cmp.Or(f.seconds, usualFilmSeconds) }

func (f *filmer) settings() []node {
	from, to := f.stretch()
	unit := strings.ToLower(f.player.current.Description().TimeUnit)
	end := max(1, f.player.scenario().Ticks())
	stretch := f.countFields(func(ticks []int) error {
		if ticks[0] >= ticks[1] {
			return errors.New("the first " + unit + " must come before the last")
		}
		f.from, f.to = ticks[0], ticks[1]
		if f.to == end { // and so it stays if the run grows
			f.to = 0
		}
		return nil
	},
		countBox{id: filmPrefix + "from", label: "First " + unit, value: from, most: end - 1},
		countBox{id: filmPrefix + "to", label: "Last " + unit, value: to, least: 1, most: end})
	f.seconds = f.length()
	return append(stretch, f.countField(filmPrefix+"seconds", "Seconds of film", f.seconds, mostFilmSeconds, func(n int) { f.seconds = n }),
		toggle(filmPrefix+"slow-start", "Start slowly, then speed up", !f.steady, func(on bool) { f.steady = !on }))
}

// start films what is on show: the futures, the overlay, the camera, the second chart and the theme.
func (f *filmer) start() {
	if f.taking != nil {
		f.messages.confirm("A film is being made already")
		return
	}
	if f.refused("The film cannot be made", filmPrefix) {
		f.side.open[filmFold] = true
		return
	}
	p := f.player
	film := picture.Film{
		Scenario: p.scenario(), Original: p.compared(), Seconds: float64(f.length()), Steady: f.steady, FPS: filmFPS, Width: filmWidth,
		Title: p.name(), Stage: f.stage.view, Theme: f.options.theme(), Typeface: f.options.Typeface,
	}
	film.From, film.To = f.stretch()
	film.Stage.Still = false // a film is for others too
	if p.original != nil {
		film.Stage.Captions = captions(film.Original, film.Scenario, film.To)
	}
	if charts := f.charts.onShow(); len(charts) > 1 {
		film.Chart = charts[1].ID
	}
	t := &take{name: fileName(p.scenario().Name(), ".gif")}
	t.gif = gifstream.NewWriter(&t.file, filmFPS)
	film.OnStop = func(err error) { t.cut = err }
	t.next, t.stop = iter.Pull2(film.Frames())
	f.taking = t
}

func (f *filmer) cancel() {
	if f.taking != nil {
		f.taking.stop()
		f.taking, f.frame.stale = nil, true
	}
}

// carryOn spends a frame's budget on the film.
func (f *filmer) carryOn() {
	t := f.taking
	for start := time.Now(); f.taking != nil && time.Since(start) < f.frame.budget; f.frame.moved = true {
		finished, err := t.step()
		full := err == nil && !finished && t.file.Len() > f.mostBytes
		if full {
			finished, err = true, t.gif.Close()
		}
		if err != nil {
			f.cancel()
			f.messages.complain(t.name+" was not saved.", err)
			return
		}
		if !finished {
			continue
		}
		f.cancel()
		f.unsaved.save(f.files, t.name, t.file.Bytes())
		if full {
			f.messages.complain("The film ends early, at the app's limit of "+number.Short(float64(f.mostBytes)/1e6)+" MB.",
				errors.New("for the whole stretch, film fewer seconds or use edem film"))
		} else if t.cut != nil {
			f.messages.complain("The film ends early, at the run's last good tick.", t.cut)
		}
	}
}

// step does one short piece of the work.
func (t *take) step() (finished bool, err error) {
	done, frame, more := t.next()
	t.done = done
	switch {
	case !more && t.frames == 0 && t.cut != nil:
		return true, t.cut
	case !more:
		return true, t.gif.Close()
	case frame != nil:
		t.frames++
		err = t.gif.Add(frame)
	}
	return false, err
}

func (f *filmer) banner() (nodes []node) {
	for i := range f.unsaved {
		nodes = append(nodes, strip("unsaved-film-"+strconv.Itoa(i+1), panel.Notice, f.unsaved.offer(f.files, "film", i)...))
	}
	if f.taking == nil {
		return nodes
	}
	return append(nodes, strip("filming", panel.Notice,
		progress("film-progress", "Making the film", int(f.taking.done*1000), 1000), button("cancel-film", "Cancel", f.cancel)))
}
