package widgets

import (
	"strings"
	"time"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

const tipDelay = 450 * time.Millisecond

// tip names the button under a resting mouse, or the one that the keyboard has reached.
type tip struct {
	id        string    // of the part whose tip shows
	since     time.Time // when the mouse came onto the hovered part
	dismissed string
}

func (v *View) updateTip() {
	id := ""
	if p := v.find(v.hovered); p != nil && p.tip != "" && p.id != v.tip.dismissed && v.now.Sub(v.tip.since) >= tipDelay {
		id = p.id
	} else if v.focus.shown {
		id = v.focus.id
	}
	if p := v.find(id); p == nil || p.tip == "" || id == v.tip.dismissed || v.menu.id != "" || v.index(id) < v.floor {
		id = ""
	}
	if id != v.tip.id {
		v.tip.id, v.dirty = id, true
	}
}

func (v *View) paintTip() {
	p := v.find(v.tip.id)
	if p == nil || !p.pane.rect.Contains(p.rect.Centre()) {
		return
	}
	v.paintBalloon(p.tip, v.font(panel.Muted), p.rect)
}

func (v *View) paintFlash() {
	if v.flash != "" {
		v.paintBalloon(v.flash, v.font(panel.Plain), paint.Rect{X: v.bounds.W / 2})
	}
}

// paintBalloon writes words under something, or over it if there is no room.
func (v *View) paintBalloon(words string, font paint.Font, about paint.Rect) {
	font.Colour = v.theme.Surface
	lines := v.canvas.Wrap(words, min(260, v.bounds.W-4*innerGap), font)
	r := paint.Rect{W: v.textWidth(strings.Join(lines, "\n"), font) + 2*innerGap, H: float64(len(lines))*lineHeight(font) + innerGap}
	r.X = clamp(about.Centre().X-r.W/2, innerGap, v.bounds.W-innerGap-r.W)
	r.Y = about.Bottom() + 7
	if r.Bottom() > v.bounds.H {
		r.Y = about.Y - 7 - r.H
	}
	v.canvas.Rounded(r, 6, v.theme.Text)
	r.Y += innerGap / 2
	v.lines(lines, trimmed(r, innerGap, innerGap), paint.Left, font)
}
