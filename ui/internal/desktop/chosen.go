//go:build !js

package desktop

import (
	"context"
	"os"
	"path/filepath"

	"edem/internal/series"
	"edem/internal/series/reader"
)

// chosenFile is the desktop's side of panel.File: a path.
type chosenFile string

// choose returns a file that can be opened now.
func choose(path string) (chosenFile, error) {
	_, err := readHead(path, 0)
	return chosenFile(path), err
}

func (f chosenFile) Name() string { return filepath.Base(string(f)) }

func (f chosenFile) Head(most int, done func([]byte, error)) { done(readHead(string(f), most)) }

func (f chosenFile) Series(ctx context.Context, choice series.Choice, progress func(float64)) (series.Reading, error) {
	file, size, err := openOrdinary(string(f))
	if err != nil {
		return series.Reading{}, err
	}
	defer file.Close()
	return reader.Read(ctx, watched{file, size, progress}, size, choice)
}

// watched tells how far into a file its reader is.
type watched struct {
	file     *os.File
	size     int64
	progress func(float64)
}

func (w watched) ReadAt(into []byte, offset int64) (int, error) {
	w.progress(float64(offset) / float64(max(1, w.size)))
	return w.file.ReadAt(into, offset)
}
