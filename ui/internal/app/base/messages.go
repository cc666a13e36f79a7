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

	flash   string // a confirmation, which fades
	flashed time.Time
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

func (m *messages) Banner() []node {
	if m.Mended != nil && m.Mended() {
		m.Problem, m.Mended = "", nil
	}
	if m.Problem == "" {
		return nil
	}
	dismiss := panel.NewTool("dismiss-problem", "Dismiss", icon.Close, m.Dismiss)
	return []node{panel.NewMessage("problem", panel.Problem, m.Problem, append(slices.Clip(m.Ways), dismiss)...)}
}
