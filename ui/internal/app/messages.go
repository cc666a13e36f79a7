package app

import (
	"slices"
	"strings"
	"time"

	"edem/internal/study"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const flashFor = 4 * time.Second

// messages is what the app has to tell the user.
type messages struct {
	frame *frame

	problem string      // in the banner, until dismissed
	mended  func() bool // or nil; once it holds, the problem goes by itself
	ways    []node      // to be rid of it

	flash   string // a confirmation, which fades
	flashed time.Time
}

// report shows an error, if there is one.
func (m *messages) report(err error) {
	if err != nil {
		m.problem, m.mended, m.ways, m.frame.stale = study.Sentence(err.Error()), nil, nil, true
	}
}

// complain is report with a first line that says what was being done.
func (m *messages) complain(what string, err error) {
	if err != nil {
		m.problem, m.mended, m.ways, m.frame.stale = what+"\n"+err.Error(), nil, nil, true
	}
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(one string) bool { return one == "" }), " ")
}

func (m *messages) confirm(text string) {
	m.flash, m.flashed, m.frame.stale = text, m.frame.now, true
}

func (m *messages) confirmation() node {
	return node{Kind: panel.Text, ID: "flash", Style: panel.Notice, Label: m.flash}
}

func (m *messages) expireFlash() {
	if m.flash != "" && m.frame.now.Sub(m.flashed) > flashFor {
		m.flash, m.frame.stale = "", true
	}
}

// dismiss takes the problem away, unless nobody can have read it yet.
func (m *messages) dismiss() {
	if !m.frame.starting() {
		m.problem = ""
	}
}

func (m *messages) banner() []node {
	if m.mended != nil && m.mended() {
		m.problem, m.mended = "", nil
	}
	if m.problem == "" {
		return nil
	}
	dismiss := tool("dismiss-problem", "Dismiss", icon.Close, m.dismiss)
	return []node{message("problem", panel.Problem, m.problem, append(slices.Clip(m.ways), dismiss)...)}
}
