package base

import (
	"slices"
	"time"

	"edem/internal/study"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const flashFor = 4 * time.Second

// messages is what the app has to tell the user.
type messages struct {
	frame *frame

	Problem string      // in the banner, until dismissed
	Mended  func() bool // or nil; once it holds, the problem goes by itself
	Ways    []node      // to be rid of it

	warnings []warning

	flash   string // a confirmation, which fades
	flashed time.Time
}

// warning tells of a refused write. It is given only once, so no other news takes its place.
type warning struct {
	about, words string
	ways         []node
}

// Report shows an error, if there is one.
func (m *messages) Report(err error) {
	if err != nil {
		m.Problem, m.Mended, m.Ways, m.frame.Stale = study.Sentence(err.Error()), nil, nil, true
	}
}

// Complain is Report with a first line that says what was being done.
func (m *messages) Complain(what string, err error) {
	if err != nil {
		m.Problem, m.Mended, m.Ways, m.frame.Stale = what+"\n"+err.Error(), nil, nil, true
	}
}

// Warn tells of something that the store has refused, until it is stored or the user dismisses the warning.
func (m *messages) Warn(about, words string, ways ...node) {
	m.Stored(about)
	m.warnings, m.frame.Stale = slices.Insert(m.warnings, 0, warning{about, words, ways}), true
}

// Stored ends any warning about something.
func (m *messages) Stored(about string) {
	m.warnings = slices.DeleteFunc(m.warnings, func(w warning) bool { return w.about == about })
}

func (m *messages) Confirm(text string) {
	m.flash, m.flashed, m.frame.Stale = text, m.frame.Now, true
}

func (m *messages) Confirmation() node {
	return node{Kind: panel.Text, ID: "flash", Style: panel.Notice, Label: m.flash}
}

func (m *messages) ExpireFlash() {
	if m.flash != "" && m.frame.Now.Sub(m.flashed) > flashFor {
		m.flash, m.frame.Stale = "", true
	}
}

// Dismiss takes the problem away, unless nobody can have read it yet.
func (m *messages) Dismiss() {
	if !m.frame.Starting() {
		m.Problem = ""
	}
}

func (m *messages) Banner() (nodes []node) {
	if m.Mended != nil && m.Mended() {
		m.Problem, m.Mended = "", nil
	}
	if m.Problem != "" {
		nodes = append(nodes, dismissible("problem", m.Problem, m.Ways, m.Dismiss))
	}
	for _, w := range m.warnings[:min(1, len(m.warnings))] { // the latest; each waits for the one before it to go
		nodes = append(nodes, dismissible("unstored", w.words, w.ways, func() { m.Stored(w.about) }))
	}
	return nodes
}

func dismissible(id, words string, ways []node, dismiss func()) node {
	tool := panel.NewTool("dismiss-"+id, "Dismiss", icon.Close, dismiss)
	return panel.NewMessage(id, panel.Problem, words, append(slices.Clip(ways), tool)...)
}
