//go:build !js

package desktop

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

const (
	storeFormat  = 1
	stateName    = "state.json"
	previousName = "state.previous.json"
)

// stored is the content of the state file.
type stored struct {
	Format int    `json:"format"`
	Window window `json:"window"`
	App    string `json:"app"` // what the app gave to Keep
}

// window is what the desktop remembers for itself.
type window struct {
	Width     int     `json:"width,omitempty"`
	Height    int     `json:"height,omitempty"`
	Maximised bool    `json:"maximised,omitempty"`
	Zoom      float64 `json:"zoom,omitempty"`
	Folder    string  `json:"folder,omitempty"` // of the last file opened or saved
}

// store keeps the work between starts, in the user's folder for settings. It overwrites nothing
// that it could not read, and keeps what each start found as the previous state.
type store struct {
	state  string
	window window

	path    string
	found   []byte // the file as the start found it
	damaged bool
	refusal error // why nothing may be written
	written stored
}

// loadStore only reads.
func loadStore() *store {
	folder, err := os.UserConfigDir()
	if err != nil {
		return &store{refusal: err}
	}
	return loadStoreIn(folder)
}

func loadStoreIn(settings string) *store {
	s := &store{path: filepath.Join(settings, "edem", stateName)}
	var err error
	if s.found, err = readFile(s.path); err != nil {
		if !errors.Is(err, fs.ErrNotExist) {
			s.refusal = err
		}
		return s
	}
	var content stored
	err = json.Unmarshal(s.found, &content)
	switch {
	case content.Format > storeFormat:
		s.refusal = fmt.Errorf("%s was written by a newer EDEM, and is left as it is", s.path)
	case err != nil || content.Format < 1:
		s.damaged = true
	default:
		s.state, s.window, s.written = content.App, content.Window, content
	}
	return s
}

// begin secures what the start found, and returns what the user should know about it.
func (s *store) begin() error {
	folder := filepath.Dir(s.path)
	switch {
	case s.damaged:
		s.damaged = false
		aside := filepath.Join(folder, "state.damaged-"+time.Now().Format("20060102-150405.000")+".json")
		if s.refusal = writeFile(aside, s.found); s.refusal == nil {
			_ = os.Remove(s.path) // or the next Keep replaces it
			return fmt.Errorf("your last session could not be restored: its file is damaged, and has been set aside as %s", aside)
		}
	case s.refusal == nil && s.state != "":
		_ = writeFile(filepath.Join(folder, previousName), s.found) // what stops this stops keep too, which says so
	}
	if s.refusal != nil {
		return fmt.Errorf("your work will not be kept for next time: %w", s.refusal)
	}
	return nil
}

// keep writes the state and the window, if either has changed. After a refusal, which begin
// has reported, it does nothing.
func (s *store) keep() error {
	content := stored{storeFormat, s.window, s.state}
	if content == s.written || s.refusal != nil || s.damaged {
		return nil
	}
	data, err := json.MarshalIndent(content, "", "\t")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(s.path), 0o700); err != nil {
		return failure("make the folder", filepath.Dir(s.path), err)
	}
	if err := writeFile(s.path, append(data, '\n')); err != nil {
		return err
	}
	s.written = content
	return nil
}

// close is the last keep, when there is no banner left to show a failure.
func (s *store) close() error {
	if err := s.keep(); err != nil {
		return fmt.Errorf("your work was not kept for next time: %w", err)
	}
	return nil
}
