package watch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/core"
	"edem/internal/gifstream"
	"edem/internal/number"
	"edem/internal/paint/gofont"
	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/suggest"
)

// The limits of a film.
const (
	leastWidth, mostWidth = 480, 1920
	mostSeconds           = 600
)

type filmFlags struct {
	changes                            console.ScenarioFlags
	out, from, to, seconds, speed, fps console.Flag
	width, theme, title                console.Flag
	overlay, chart                     console.Flag
}

func (f *filmFlags) declare(cmd *cobra.Command) {
	cmd.Args = console.OneScenario
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP(&f.out, "out", "o", "write to `FILE`, .gif or .mp4")
	f.changes.DeclareChanges(cmd)
	flags.Var(&f.from, "from", "start at `TICK` (default 0)")
	flags.Var(&f.to, "to", "end at `TICK` (default: the scenario's last)")
	flags.Var(&f.seconds, "seconds", "play for `N` seconds, up to 600 (default 12, or less for a short stretch)")
	flags.Var(&f.speed, "speed", "play at a steady `N` ticks a second, for as long as that takes")
	flags.Var(&f.fps, "fps", "show `N` frames a second, up to 50 (default 15, and 30 in an .mp4)")
	flags.Var(&f.width, "width", "an even number of `PIXELS` from 480 to 1920; the film is 16:9 (default 960)")
	flags.Var(&f.theme, "theme", "the `THEME`, light or dark (default light)")
	flags.Var(&f.title, "title", "the `TEXT` at the top (default: the scenario's name)")
	flags.Var(&f.overlay, "overlay", "colour the homes by the overlay with this `ID` (default: their price)")
	flags.Var(&f.chart, "chart", "the `ID` of the second chart (default: the one that the app shows)")
}

func (f *filmFlags) parse(s core.Scenario, video bool) (film picture.Film, err error) {
	film = picture.Film{Scenario: s, Title: cmp.Or(f.title.Text, s.Name()), Typeface: gofont.New()}
	if err := f.parseTime(&film, video); err != nil {
		return film, err
	}
	return film, f.parseLook(&film)
}

func (f *filmFlags) parseTime(film *picture.Film, video bool) (err error) {
	const mostTicks = 1_000_000_000
	film.To, err = f.to.Count("--to", film.Scenario.Ticks(), mostTicks)
	if err != nil {
		return err
	} else if film.To == 0 {
		return console.BadInput("ticks", "a run of 0 ticks has nothing to film; give --to")
	}
	film.From, err = f.from.Between("--from", 0, 0, film.To-1)
	if err != nil {
		return err
	}
	film.FPS = 15
	if video {
		film.FPS = 30
	}
	film.FPS, err = f.fps.Count("--fps", film.FPS, gifstream.MostFPS)
	if err != nil {
		return err
	}
	if !f.speed.Given {
		seconds, err := f.seconds.Count("--seconds", 0, mostSeconds)
		film.Seconds = float64(seconds)
		return err
	} else if f.seconds.Given {
		return console.BadInput("--speed", "this and --seconds both set the film's length; keep one")
	}
	speed, err := f.speed.Count("--speed", 0, mostTicks)
	if err != nil {
		return err
	}
	film.Seconds, film.Steady = float64(film.To-film.From)/float64(speed), true
	if film.Seconds > mostSeconds {
		return console.BadInput("--speed",
			"%s ticks would take more than %d seconds; go at %d or faster, or film less with --from and --to",
			number.Count(film.To-film.From), mostSeconds, (film.To-film.From+mostSeconds-1)/mostSeconds)
	}
	return nil
}

func (f *filmFlags) parseLook(film *picture.Film) (err error) {
	film.Width, err = f.width.Between("--width", 960, leastWidth, mostWidth)
	if err != nil {
		return err
	} else if film.Width%2 != 0 {
		return console.BadInput("--width", "%d is odd; it must be even", film.Width)
	}
	film.Theme, film.Stage.Overlay, film.Chart = plot.ThemeFor(f.theme.Text == "dark"), f.overlay.Text, f.chart.Text
	var overlays, charts []string
	d := film.Scenario.Description()
	for _, overlay := range d.Overlays {
		overlays = append(overlays, overlay.ID)
	}
	for _, chart := range d.Charts[1:] {
		charts = append(charts, chart.ID)
	}
	return cmp.Or(among(f.theme, "--theme", "light", "dark"),
		among(f.overlay, "--overlay", overlays...), among(f.chart, "--chart", charts...))
}

// among refuses a flag that is none of some words.
func among(o console.Flag, flag string, words ...string) error {
	switch {
	case !o.Given || slices.Contains(words, o.Text):
		return nil
	case len(words) == 0:
		return console.BadInput(flag, "this market has none to choose from")
	}
	return console.BadInput(flag, "%s is not one of %s", suggest.Quote(o.Text), strings.Join(words, ", "))
}
