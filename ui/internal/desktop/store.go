//go:build !js

package desktop

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"edem/ui/internal/panel"
)

const (
	storeFormat  = 2
	appState     = "state"
	stateName    = "state.json"
	previousName = "state.previous.json"
)

var errDamaged = errors.New("is damaged")

// stored is the content of the state file.
type stored struct {
	Format int    `json:"format"`
	Window window `json:"window"`
	App    string `json:"app"` // what the app keeps under appState
}

// window is what the desktop remembers for itself.
type window struct {
	Width     int     `json:"width,omitempty"`
	Height    int     `json:"height,omitempty"`
	Maximised bool    `json:"maximised,omitempty"`
	Zoom      float64 `json:"zoom,omitempty"`
	Folder    string  `json:"folder,omitempty"` // of the last file opened or saved
}

// store keeps the work between starts, in the user's folder for settings: the app's state with the
// window in one file, and each other text in a file beside it. It overwrites nothing that it could
// not read, and keeps what each start found as the previous state.
type store struct {
	window window

	path    string
	refusal error  // why nothing may be written
	written window // as the file had it, or as this program last wrote it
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
	content, _, _ := s.read() // begin deals with a failure
	s.window, s.written = content.Window, content.Window
	return s
}

// read returns what the file holds now, which another window may have written.
func (s *store) read() (content stored, data []byte, err error) {
	data, err = readIfThere(s.path)
	if data == nil {
		return content, nil, err
	}
	err = json.Unmarshal(data, &content)
	switch {
	case content.Format > storeFormat:
		return stored{}, data, fmt.Errorf("%s was written by a newer EDEM, and is left as it is", s.path)
	case err != nil || content.Format < 1:
		return stored{}, data, fmt.Errorf("%s %w", s.path, errDamaged)
	}
	return content, data, nil
}

func readIfThere(path string) ([]byte, error) {
	data, err := readFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}

// begin secures what the start finds, before any work is kept, and returns what the user should know about it.
func (s *store) begin() error {
	folder := filepath.Dir(s.path)
	_, found, err := s.read()
	if errors.Is(err, errDamaged) {
		aside := filepath.Join(folder, "state.damaged-"+time.Now().Format("20060102-150405.000")+".json")
		err = writeFile(aside, found)
		if err == nil {
			_ = os.Remove(s.path) // what stops this stops Keep too, which says so
			return fmt.Errorf("your last session could not be restored: its file is damaged, and has been set aside as %s", aside)
		}
	} else if err == nil && found != nil {
		_ = writeFile(filepath.Join(folder, previousName), found) // what stops this stops Keep too, which says so
	}
	s.refusal = cmp.Or(s.refusal, err)
	if s.refusal != nil {
		return fmt.Errorf("your work will not be kept for next time: %w", s.refusal)
	}
	return nil
}

func (s *store) beside(name string) string { return filepath.Join(filepath.Dir(s.path), name+".txt") }

// Kept finds nothing after a refusal, which begin reports.
func (s *store) Kept(name string) (string, error) {
	switch {
	case s.refusal != nil:
		return "", nil
	case name != appState:
		data, err := readIfThere(s.beside(name))
		return string(data), err
	}
	content, _, err := s.read()
	return content.App, err
}

// Keep fails after a refusal, so that the app never takes work for stored.
func (s *store) Keep(name, text string) error {
	if s.refusal != nil {
		return s.refusal
	}
	if name == appState {
		return s.change(func(content *stored) { content.App = text })
	}
	return s.write(s.beside(name), []byte(text))
}

// change rewrites the state file, and leaves in it what another window has put there.
func (s *store) change(edit func(*stored)) error {
	content, _, err := s.read()
	if err != nil {
		return err
	}
	content.Format, content.Window = storeFormat, s.window
	edit(&content)
	data, err := json.MarshalIndent(content, "", "\t")
	if err == nil {
		err = s.write(s.path, append(data, '\n'))
	}
	if err == nil {
		s.written = s.window
	}
	return err
}

func (s *store) write(path string, data []byte) error {
	if len(data) >= panel.MaxFileSize { // it would be read back cut short
		return failure("save", path, errors.New("it would be too large"))
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return failure("make the folder", filepath.Dir(path), err)
	}
	return writeFile(path, data)
}

// close stores the window, when there is no banner left to show a failure.
func (s *store) close() error {
	if s.refusal != nil || s.window == s.written {
		return nil
	}
	if err := s.change(func(*stored) {}); err != nil {
		return fmt.Errorf("the window's size was not kept for next time: %w", err)
	}
	return nil
}

// Persist does nothing: files last.
func (*host) Persist() {}
