package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"edem/internal/grid"
	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/series/reader"
	"edem/internal/shell"
)

// readSeries reads the chosen series of a file, or of standard input for "-", and says what was understood.
func (a *App) readSeries(ctx context.Context, path string, f choiceFlags) (series.Series, error) {
	a.Disk.Protect(path)
	result, err := a.readFile(ctx, path, f.choice)
	path = series.Printable(path)
	if path == "-" {
		path = "standard input"
	}
	if q, asked := errors.AsType[*series.Question](err); asked {
		return series.Series{}, BadInput(path, "%s", wordQuestion(q, result.Corner, f))
	} else if ctx.Err() != nil {
		return series.Series{}, ctx.Err()
	} else if err != nil {
		return series.Series{}, BadInput(path, "%v", err)
	}
	s := result.Series
	if s.Name != "" {
		path += ": " + s.Name
	}
	a.Note("%s: %s", path, s.Summary())
	for _, note := range result.Notes {
		a.Note("  %s", note)
	}
	return s, nil
}

func (a *App) readFile(ctx context.Context, path string, choice series.Choice) (series.Reading, error) {
	stream := a.in
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return series.Reading{}, fmt.Errorf("cannot read it: %w", errors.Unwrap(err))
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return reader.Read(ctx, file, info.Size(), choice)
		} else if err == nil && info.IsDir() {
			return series.Reading{}, errors.New("this is a folder; name a file in it")
		}
		stream = file
	}
	// A pipe cannot be read twice.
	copied, err := os.CreateTemp("", "edem-data-")
	if err != nil {
		return series.Reading{}, err
	}
	defer os.Remove(copied.Name())
	defer copied.Close()
	size, err := io.Copy(copied, io.LimitReader(stream, grid.MaxBytes+1))
	if err != nil {
		return series.Reading{}, err
	}
	return reader.Read(ctx, copied, size, choice)
}

// wordQuestion lists a question's options as flags to paste, one a line, under the grid's corner if the answer lies there.
func wordQuestion(q *series.Question, corner series.Corner, f choiceFlags) string {
	const most = 500
	var b strings.Builder
	prefix := f.prefix
	b.WriteString(q.Ask)
	if q.Point {
		writeCorner(&b, corner)
	}
	if q.Point && q.Options == nil {
		b.WriteString("\nSay where the series is. Paste one of these, with the right numbers:")
		q.Options = examples(corner, f.choice)
	}
	shown, width := q.Options[:min(most, len(q.Options))], 0
	for _, option := range shown {
		width = max(width, min(60, len(option.Choice.Flags(prefix))))
	}
	for _, option := range shown {
		flags := option.Choice.Flags(prefix)
		if strings.Contains(flags, option.Label) {
			fmt.Fprintf(&b, "\n  %s", flags)
		} else { // quoted too, as not every shell takes # for a comment
			fmt.Fprintf(&b, "\n  %-*s  # %s", width, flags, shell.Command(option.Label))
		}
	}
	if q.More != "" {
		search := series.Choice{}.With(series.Where, q.More+"=TEXT")
		fmt.Fprintf(&b, "\nThere are more; %s lists those that contain TEXT.", search.Flags(prefix))
	} else if rest := len(q.Options) - len(shown); rest > 0 {
		fmt.Fprintf(&b, "\nThere are %s more; part of a name in place of the whole lists those that contain it.", number.Count(rest))
	}
	return b.String()
}
