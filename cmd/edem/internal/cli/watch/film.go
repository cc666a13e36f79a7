package watch

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/mp4"
	"edem/core"
	"edem/internal/gifstream"
	"edem/internal/study"
)

func (a *app) filmCommand() *cobra.Command {
	var f filmFlags
	cmd := &cobra.Command{
		Use:   "film PRESET|FILE|LINK --out FILE",
		Short: "Film a run, as a GIF or an MP4",
		Long: `Films a run: its map, its number and two charts. It needs no display.
An .mp4 is made by ffmpeg, which must be installed. A link is filmed to its scenario's end, with its shocks.
A long run opens slowly enough to follow a bid and then gathers speed, unless --speed is given.
The last frame stays for two seconds.`,
		Example: `  edem film run6 --out bubble.gif
  edem film run5a --from 2800 --to 4000 --speed 100 --theme dark --width 1920 --out crash.mp4`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.film(cmd.Context(), args[0], &f) },
	}
	f.declare(cmd)
	return cmd
}

// reel is a film's file format.
type reel interface {
	Add(frame *image.RGBA) error
	Close() error
}

func (a *app) film(ctx context.Context, name string, f *filmFlags) error {
	path, format := f.out.Text, strings.ToLower(filepath.Ext(f.out.Text))
	if !f.out.Given {
		return console.BadInput("--out", "name the film's file, ending in .gif or .mp4")
	} else if format != ".gif" && format != ".mp4" {
		return console.BadInput("--out", "%s must end in .gif or .mp4, which chooses its format", path)
	}
	from, err := a.Open(name, &f.changes, nil)
	if err != nil {
		return err
	}
	s, _, err := a.Changed(ctx, from.Scenario, &f.changes, console.Change{})
	if err != nil {
		return err
	}
	film, err := f.parse(s, format == ".mp4")
	if err != nil {
		return err
	}
	a.NoteUnread(study.Knobs(film.Scenario, nil))
	if err := rehearse(ctx, film.Scenario, film.From, film.To); err != nil {
		return err
	}

	file, err := a.Disk.Create(path)
	if err != nil {
		return err
	}
	var out reel = gifstream.NewWriter(file, film.FPS)
	if format == ".mp4" {
		video, err := mp4.NewWriter(ctx, file, film.FPS)
		if err != nil {
			return err
		}
		defer video.Discard()
		out = video
	}

	advance, stop := a.Bar(1, false, func(done float64, whole int, elapsed time.Duration) string {
		return "filming" + console.TimeLeft(done, whole, elapsed)
	})
	defer stop()
	shown := 0.0
	for done, frame := range film.Frames() {
		err = ctx.Err()
		if err == nil && frame != nil {
			err = out.Add(frame)
		}
		if err != nil {
			return err
		}
		if advance != nil && done > shown+1e-4 {
			advance(done - shown)
			shown = done
		}
	}
	if err := out.Close(); err != nil {
		return err
	}
	return a.Disk.Commit(file)
}

// rehearse finds out, before any frame is drawn, whether a formula stops a run that is to be filmed.
func rehearse(ctx context.Context, s core.Scenario, from, to int) error {
	shocked := slices.ContainsFunc(s.Shocks(), func(shock core.Shock) bool {
		p, _ := s.Param(shock.Key)
		return p.Formula
	})
	if !shocked && !slices.ContainsFunc(s.Params(), func(p core.Param) bool { return p.Formula }) {
		return nil
	}
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	for ; err == nil && sim.Tick() < to; err = cmp.Or(sim.Err(), ctx.Err()) {
		if sim.WarmUp(1) == 1 {
			sim.Step()
		}
	}
	if stop := study.StopOf(err); stop != nil && stop.Tick-1 > from {
		return fmt.Errorf("%w; --to %d films what came before", stop, stop.Tick-1)
	}
	return err
}
