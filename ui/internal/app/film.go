package app

import (
	"bytes"
	"cmp"
	"errors"

	"edem/internal/gifstream"
	"edem/internal/number"
	"edem/internal/picture"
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
	maker
	watch *watchRoom

	from, to, seconds int // as entered; a zero to is the run's end
	steady            bool

	mostBytes int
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

func (f *filmer) form() []node {
	from, to := f.stretch()
	unit := f.player.unit()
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
	return append(stretch, f.countField(filmPrefix+"seconds", "Seconds of film", f.seconds, mostFilmSeconds, func(n int) { f.seconds = n }),
		toggle(filmPrefix+"slow-start", "Start slowly, then speed up", !f.steady, func(on bool) { f.steady = !on }))
}

// shoot films what is on show: the futures, the overlay, the camera, the second chart and the theme.
func (f *filmer) shoot() {
	if f.next != nil {
		f.messages.confirm("A film is being made already")
		return
	}
	if f.refused("The film cannot be made", filmPrefix) {
		f.side.open[filmFold] = true
		return
	}
	p := f.player
	film := picture.Film{
		Scenario: p.scenario(), Original: p.compared(), Seconds: float64(f.seconds), Steady: f.steady, FPS: filmFPS, Width: filmWidth,
		Title: p.name(), Stage: f.watch.stage.view, Theme: f.options.theme(), Typeface: f.options.Typeface,
	}
	film.From, film.To = f.stretch()
	film.Stage.Still = false // a film is for others too
	if p.original != nil {
		film.Stage.Captions = captions(film.Original, film.Scenario, film.To)
	}
	if charts := f.watch.charts.onShow(); len(charts) > 1 {
		film.Chart = charts[1].ID
	}
	f.start(func(yield func(string, float64) bool) { f.record(film, yield) })
}

func (f *filmer) record(film picture.Film, yield func(doing string, done float64) bool) {
	var file bytes.Buffer
	var err, cut error // cut is why the run ends before the stretch does
	name, gif, frames := fileName(film.Scenario.Name(), ".gif"), gifstream.NewWriter(&file, filmFPS), 0
	film.OnStop = func(why error) { cut = why }
	for done, frame := range film.Frames() {
		if frame != nil {
			err = gif.Add(frame)
			frames++
		}
		if err != nil || file.Len() > f.mostBytes {
			break
		}
		if !yield("Making the film", done) {
			return
		}
	}
	full := file.Len() > f.mostBytes
	if frames == 0 {
		err = cut
	}
	if err := cmp.Or(err, gif.Close()); err != nil {
		f.messages.complain(name+" was not saved.", err)
		return
	}
	f.finish(name, file.Bytes())
	f.messages.complain("The film ends early, at the run's last good tick.", cut)
	if full {
		f.messages.complain("The film ends early, at the app's limit of "+number.Short(float64(f.mostBytes)/1e6)+" MB.",
			errors.New("for the whole stretch, film fewer seconds or use edem film"))
	}
}

// forgetStretch goes back to the whole run, when another takes the place of the one that the stretch was meant for.
func (e *exporter) forgetStretch() { e.film.from, e.film.to = 0, 0 }
