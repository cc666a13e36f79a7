package base

import (
	"slices"

	"edem/ui/internal/panel"
)

// The places where a user can be. The first six are in the Watch room, with the drawer shut or open at one of its tabs.
const (
	WatchTab   = "watch"
	SteerTab   = "steer"
	RulesTab   = "rules"
	InspectTab = "inspect"
	ChartsTab  = "charts"
	ShareTab   = "share"
	LearnTab   = "learn"
	LabTab     = "lab"
	DataTab    = "data" // the Lab's question about real prices
)

// sidebar is where the user is, and what they have opened there.
type sidebar struct {
	Tab      string
	Open     map[string]bool // folds, by ID
	Question string          // the kind of study that is being set up in the Lab; "" while one is chosen
	Staged   string          // the study whose result is on show while its question is
}

// InLab reports whether the Lab has the screen.
func (s *sidebar) InLab() bool { return s.Tab == LabTab || s.Tab == DataTab }

// InDrawer reports whether the drawer is open.
func (s *sidebar) InDrawer() bool {
	return slices.Contains([]string{SteerTab, RulesTab, InspectTab, ChartsTab, ShareTab}, s.Tab)
}

// LeaveStage goes from a study's result to the live run.
func (s *sidebar) LeaveStage() {
	if s.Staged != "" && s.InLab() {
		s.Tab = WatchTab
	}
	s.Staged = ""
}

// Fold is a heading that opens. Its contents are described only while it is open.
func (s *sidebar) Fold(id, label string, contents func() []node) node {
	n := node{Kind: panel.Fold, ID: id, Label: label, On: s.Open[id], Do: func(string) { s.Open[id] = !s.Open[id] }}
	if n.On {
		n.Children = contents()
	}
	return n
}
