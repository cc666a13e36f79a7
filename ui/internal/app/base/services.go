// Package base has what the app's rooms share: the live run with its player and editor, the place in a lesson,
// the frame, messages, refused entries and files. It knows of no room.
//
// Whatever a user does to a run becomes part of its scenario, so a link replays it exactly.
package base

import (
	"time"

	"edem/ui/internal/panel"
)

type node = panel.Node

// Services is what every part of the app may use. None of it knows of any room.
type Services struct {
	Host    panel.Host
	Store   workStore
	Options Options

	Player   *Player
	Editor   *editor
	Learning *Learning
	Typed    map[string]Entry // in formulas' boxes and not applied, by the ID of each box
	Refusals refusals
	Messages messages

	Frame        frame
	Window       Window
	Presenting   bool // the screen is the one for a projector
	Side         sidebar
	ChosenCharts [2]string // after the main one, by ID; "" for the market's own

	// Command runs something that the user asked for, and brings the screen up to date with it.
	// A node's Do is one already; a picture's handlers are not.
	Command func(do func())
}

// New starts with a preset on show.
func New(host panel.Host, options Options, preset string, command func(func())) *Services {
	s := &Services{Host: host, Store: workStore{host, host.Persist}, Options: options, Refusals: refusals{}, Command: command}
	s.Window = Window{1280, 800}
	s.Frame = frame{Now: time.Now(), Budget: FrameBudget, Stale: true}
	s.Messages = messages{frame: &s.Frame}
	s.Side = sidebar{Tab: WatchTab, Open: map[string]bool{}}
	s.Player, s.Editor, s.Learning, s.Typed = newPlayer(s, preset), &editor{Services: s}, &Learning{}, map[string]Entry{}
	if options.Embed {
		s.Store = workStore{nowhere{}, func() {}}
	}
	return s
}

// frame is the present moment, and how far the description of the screen lags behind it.
type frame struct {
	Now    time.Time
	Budget time.Duration // for simulating

	Version int  // of the description
	Stale   bool // it must be written again
	Moved   bool // the run or a job has gone on since it was written
}

// Starting reports whether nothing has been shown yet, so that there is nothing to undo and no message has been read.
func (f *frame) Starting() bool { return f.Version == 0 }

// workStore is a store for what the user would miss, so it asks the platform to let that last.
type workStore struct {
	panel.Store
	Persist func()
}

func (w workStore) Keep(name, text string) error {
	err := w.Store.Keep(name, text)
	if err == nil {
		w.Persist()
	}
	return err
}

// nowhere is the store of an embedded app.
type nowhere struct{}

func (nowhere) Kept(string) (string, error) { return "", nil }
func (nowhere) Keep(_, _ string) error      { return nil }
