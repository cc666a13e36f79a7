package share

import (
	"bytes"
	"cmp"
	"errors"

	"edem/internal/gifstream"
	"edem/internal/number"
	"edem/internal/picture"
	"edem/ui/internal/app/base"
	"edem/ui/internal/app/watch"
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
	maker
	watch *watch.Room

	from, to, seconds int // as entered; a zero to is the run's end
	steady            bool

	MostBytes int
}

// stretch returns the ticks to film. What was entered for a longer run gives way.
func (f *filmer) stretch() (from, to int) {
	end := max(1, f.Player.Scenario().Ticks())
	to = min(cmp.Or(f.to, end), end)
	if f.from < to {
		from = f.from
	}
	return from, to
}

func (f *filmer) form() []node {
	from, to := f.stretch()
	unit := f.Player.Unit()
	end := max(1, f.Player.Scenario().Ticks())
	stretch := f.CountFields(func(ticks []int) error {
		if ticks[0] >= ticks[1] {
			return errors.New("the first " + unit + " must come before the last")
		}
		f.from, f.to = ticks[0], ticks[1]
		if f.to == end { // and so it stays if the run grows
			f.to = 0
		}
		return nil
	},
		base.CountBox{ID: filmPrefix + "from", Label: "First " + unit, Value: from, Most: end - 1},
		base.CountBox{ID: filmPrefix + "to", Label: "Last " + unit, Value: to, Least: 1, Most: end})
	seconds := base.CountBox{ID: filmPrefix + "seconds", Label: "Seconds of film", Value: f.seconds, Least: 1, Most: mostFilmSeconds}
	return append(stretch, f.CountField(seconds, func(n int) { f.seconds = n }),
		panel.NewToggle(filmPrefix+"slow-start", "Start slowly, then speed up", !f.steady, func(on bool) { f.steady = !on }))
}

// shoot films what is on show: the futures, the overlay, the camera, the second chart and the theme.
func (f *filmer) shoot() {
	if f.next != nil {
		f.Messages.Confirm("A film is being made already")
		return
	}
	if f.Refused("The film cannot be made", filmPrefix) {
		f.Side.Open[filmFold] = true
		return
	}
	p := f.Player
	film := picture.Film{
		Scenario: p.Scenario(), Original: p.Compared(), Seconds: float64(f.seconds), Steady: f.steady, FPS: filmFPS, Width: filmWidth,
		Title: p.Name(), Stage: f.watch.Stage.View, Theme: f.Options.Theme(), Typeface: f.Options.Typeface,
	}
	film.From, film.To = f.stretch()
	film.Stage.Still = false // a film is for others too
	if p.Original != nil {
		film.Stage.Captions = base.Captions(film.Original, film.Scenario, film.To)
	}
	if charts := f.watch.Charts.OnShow(); len(charts) > 1 {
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
		if err != nil || file.Len() > f.MostBytes {
			break
		}
		if !yield("Making the film", done) {
			return
		}
	}
	full := file.Len() > f.MostBytes
	if frames == 0 {
		err = cut
	}
	if err := cmp.Or(err, gif.Close()); err != nil {
		f.Messages.Complain(name+" was not saved.", err)
		return
	}
	f.finish(name, file.Bytes())
	f.Messages.Complain("The film ends early, at the run's last good tick.", cut)
	if full {
		f.Messages.Complain("The film ends early, at the app's limit of "+number.Short(float64(f.MostBytes)/1e6)+" MB.",
			errors.New("for the whole stretch, film fewer seconds or use edem film"))
	}
}

// ForgetStretch goes back to the whole run, when another takes the place of the one that the stretch was meant for.
func (e *Exporter) ForgetStretch() { e.Film.from, e.Film.to = 0, 0 }
