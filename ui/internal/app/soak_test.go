package app

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"edem/core"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// monkey uses whatever is on the screen.
type monkey struct {
	*user
	*rand.Rand
}

func pick[T any](m monkey, items ...T) T { return items[m.IntN(len(items))] }

// slow are the controls that would only make the soak long.
var slow = []string{
	"run-band", "run-claims", "claims-resume", "export-png", "export-gif", "set-ticks", "sweep-seeds",
	"run-sensitivity", "run-luck", "ask-luck",
}

func (m monkey) act() {
	var controls []*node
	ids := map[string]bool{}
	screen, _ := m.Screen()
	screen.Walk(func(n *node) {
		if n.ID != "" && ids[n.ID] || n.ID == "" && n.Do != nil {
			m.Fatalf("%q (%s) is not a unique ID", n.ID, n.Label)
		}
		ids[n.ID] = true
		if (n.Do != nil || n.Picture != nil) && !n.Disabled && !slices.Contains(slow, n.ID) {
			controls = append(controls, n)
		}
	})
	switch n := pick(m, controls...); n.Kind {
	case panel.Drawing:
		m.handle(n.Picture)
	case panel.Choice, panel.Gallery, panel.Tabs:
		n.Do(pick(m, n.Options...).Value)
	case panel.Toggle:
		n.Do(strconv.FormatBool(!n.On))
	case panel.Slider:
		n.Do(number.Exact(n.Min + n.Step*float64(m.IntN(1+int((n.Max-n.Min)/n.Step)))))
	case panel.Timeline:
		n.Do(strconv.Itoa(m.IntN(600)))
	case panel.Field:
		n.Do(pick(m, "0", "1", "7", "0,5", "15%", "333", "-1", "", "NaN", "1,500", "1e400", "<b>=1+1", "#preset=run4&tick=90",
			"1:3:1", "gap"))
	case panel.Formula:
		text := pick(m, "", "estimate", "estimat * 0.9", "part * value", "1 / (tick < 50)", "0 - 1", "gap + random()", "σ(", "=1+1")
		n.Edit(text, panel.Span{From: 1, To: m.IntN(30)})
		if m.IntN(4) > 0 {
			n.Do(text)
		}
	default:
		n.Do("")
	}
}

func (m monkey) handle(p *panel.Picture) {
	p.Draw(m.canvas, m.canvas.Begin(1+m.IntN(700), 1+m.IntN(700), pick(m, 1, 1.5, 3)))
	m.canvas.Atlas().Recover()
	at := func() paint.Point { return paint.Point{X: 500*m.Float64() - 50, Y: 500*m.Float64() - 50} }
	if p.Point != nil {
		p.Point(panel.Pointer{Gesture: panel.Gesture(m.IntN(5)), At: at(), By: at(), Factor: 3 * m.Float64()})
	}
	if p.Key != nil {
		p.Key(pick(m, "ArrowLeft", "ArrowUp", "+", "-", "0", "b", "s", "Enter", "Escape"))
	}
	m.draw(p)
}

// shortenWarmUp starts again with a warm-up of a year, if a preset or a lesson has brought a longer one.
func (m monkey) shortenWarmUp() {
	if s := m.Player.Scenario(); s.Number("warm_up") > 1 {
		m.perform("", func() { m.Editor.StartWith(s, []core.Setting{base.Setting("warm_up", 1)}) })
	}
}

func TestThousandsOfRandomCommandsLeaveARunThatItsLinkReplays(t *testing.T) {
	for seed, market := range core.Markets() {
		t.Run(market, func(t *testing.T) {
			m := monkey{newUser(t, "", Options{}), rand.New(rand.NewPCG(uint64(seed), 7))}
			for range 20 {
				m.Present(false)
				m.OpenText(soonWarm("#market=" + market + "&ticks=400"))
				if m.IntN(3) == 0 {
					m.goTo(base.RulesTab)
				}
				m.Resize(pick(m, 360.0, 800, 1366), pick(m, 640.0, 1080))
				for step := range 60 {
					m.act()
					if step%6 == 5 { // a few commands still arrive during the long one
						m.shortenWarmUp()
					}
					m.Frame.Stale = m.Frame.Stale || m.Frame.Moved // the tenth of a second by which a moving run is ahead
					m.showsTheRun()
					m.frames(m.IntN(3))
					if m.Player.Tick > 1500 {
						m.set("timeline", strconv.Itoa(m.IntN(600)))
					}
				}
				if m.Player.Halted { // only a slow machine shows a warm-up for long enough to have it cancelled
					m.press("resume-warm-up")
				}
				for _, job := range m.lab.Jobs { // or a fit would take the time of all the rounds to come
					job.Cancel()
				}
				m.press("pause")
				m.Flush()
				m.hasNumbersOf(m.address)
				again := m.reload()
				again.hasNumbersOf(m.address)
				if !again.Player.Compared().Equal(m.Player.Compared()) || again.Learning.Bookmark() != m.Learning.Bookmark() {
					t.Fatalf("a reload of %s lost the fork or the lesson", m.address)
				}
			}
		})
	}
}
