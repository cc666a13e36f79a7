package app

import (
	"time"

	"edem/ui/internal/panel"
)

// services is what every part of the app may use. None of it knows of any room.
type services struct {
	host    panel.Host
	store   workStore
	options Options

	player   *player
	editor   *editor
	learning *learning
	typed    map[string]entry // in formulas' boxes and not applied, by the ID of each box
	refusals refusals
	messages messages

	frame        frame
	window       window
	presenting   bool // the screen is the one for a projector
	side         sidebar
	chosenCharts [2]string // after the main one, by ID; "" for the market's own

	// command runs something that the user asked for, and brings the screen up to date with it.
	// A node's Do is one already; a picture's handlers are not.
	command func(do func())
}

// newServices starts with a preset on show.
func newServices(host panel.Host, options Options, preset string, command func(func())) *services {
	s := &services{host: host, store: workStore{host, host.Persist}, options: options, refusals: refusals{}, command: command}
	s.window = window{1280, 800}
	s.frame = frame{now: time.Now(), budget: frameBudget, stale: true}
	s.messages = messages{frame: &s.frame}
	s.side = sidebar{tab: steerTab, open: map[string]bool{}}
	s.player, s.editor, s.learning, s.typed = newPlayer(s, preset), &editor{services: s}, &learning{}, map[string]entry{}
	if options.Embed {
		s.store = workStore{nowhere{}, func() {}}
	}
	return s
}

// frame is the present moment, and how far the description of the screen lags behind it.
type frame struct {
	now    time.Time
	budget time.Duration // for simulating

	version int  // of the description
	stale   bool // it must be written again
	moved   bool // the run or a job has gone on since it was written
}

// starting reports whether nothing has been shown yet, so that there is nothing to undo and no message has been read.
func (f *frame) starting() bool { return f.version == 0 }

// The tabs of the side panel.
const (
	steerTab   = "steer"
	rulesTab   = "rules"
	inspectTab = "inspect"
	labTab     = "lab"
	dataTab    = "data"
	learnTab   = "learn"
	shareTab   = "share"
)

// sidebar is what the user has opened in the side panel.
type sidebar struct {
	tab    string
	open   map[string]bool // folds, by ID
	staged string          // the experiment that has the neighbourhood's place while its tab is open
}

// leaveStage gives the neighbourhood its place back.
func (s *sidebar) leaveStage() { s.staged = "" }

// fold is a heading that opens. Its contents are described only while it is open.
func (s *sidebar) fold(id, label string, contents func() []node) node {
	n := node{Kind: panel.Fold, ID: id, Label: label, On: s.open[id], Do: func(string) { s.open[id] = !s.open[id] }}
	if n.On {
		n.Children = contents()
	}
	return n
}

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
