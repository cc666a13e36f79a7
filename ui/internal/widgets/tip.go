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
	font := v.font(panel.Muted)
	font.Colour = v.theme.Surface
	lines := v.canvas.Wrap(p.tip, min(260, v.bounds.W-4*innerGap), font)
	r := paint.Rect{W: v.textWidth(strings.Join(lines, "\n"), font) + 2*innerGap, H: float64(len(lines))*lineHeight(font) + innerGap}
	r.X = clamp(p.rect.Centre().X-r.W/2, innerGap, v.bounds.W-innerGap-r.W)
	r.Y = p.rect.Bottom() + 7
	if r.Bottom() > v.bounds.H {
		r.Y = p.rect.Y - 7 - r.H
	}
	v.canvas.Rounded(r, 6, v.theme.Text)
	r.Y += innerGap / 2
	v.lines(lines, trimmed(r, innerGap, innerGap), paint.Left, font)
}
