package widgets

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edem/internal/paint"
)

// Key is a key going down, or a character typed.
type Key struct {
	Name           string // as in the DOM's KeyboardEvent.key: "a", " ", "Enter", "ArrowLeft"
	Control, Shift bool   // Control is also Command
	Repeat         bool   // it is being held
}

func (k Key) activates() bool { return !k.Control && (k.Name == "Enter" || k.Name == " ") }
func (k Key) printable() bool { return !k.Control && utf8.RuneCountInString(k.Name) == 1 }

func (k Key) alphanumeric() bool {
	r, _ := utf8.DecodeRuneInString(k.Name)
	return k.printable() && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// shortcut is the name of a key pressed with Control, in lower case.
func (k Key) shortcut() string {
	if !k.Control {
		return ""
	}
	return strings.ToLower(k.Name)
}

type focus struct {
	id    string
	shown bool // the keyboard was used last, so the focus has a ring
	next  int  // with no part in focus, Tab goes on from this one
}

func (v *View) focused(p *part) bool { return p.id != "" && p.id == v.focus.id }

// Focus returns the ID of the control that has the keyboard, as Bounds takes it; empty if none has.
func (v *View) Focus() string {
	v.refresh()
	return v.focus.id
}

// Blur takes the focus away, which hands over what was being typed.
func (v *View) Blur() {
	v.refresh()
	v.setFocus("")
}

// setFocus may call a field's Do.
func (v *View) setFocus(id string) {
	if id == v.focus.id {
		return
	}
	if p := v.find(v.focus.id); p != nil && p.field != nil && v.editor.changed {
		v.commit(p.field)
	}
	v.closeMenu()
	v.focus.id, v.editor, v.stale = id, editor{}, true
}

func (v *View) focusByPointer(p *part, at paint.Point) {
	v.focus.shown = false
	switch {
	case p != nil && p.keepsFocus:
	case p != nil && p.proxy != "":
		v.setFocus(p.proxy)
	case p != nil && p.stop:
		v.setFocus(p.id)
	default:
		v.setFocus("")
		pane := v.paneAt(at)
		v.focus.next = max(0, slices.IndexFunc(v.parts, func(p *part) bool { return p.pane == pane && p.rect.Bottom() > at.Y }))
	}
}

// enter brings the focus to a part, with its text selected, and for the keyboard into view.
func (v *View) enter(p *part) {
	v.setFocus(p.id)
	if p.field != nil {
		v.editor.follow(p.field.Value)
		v.editor.selectAll()
	}
	// Under the mouse, a column stays where it is being read.
	if v.focus.shown && (p.rect.H <= p.pane.rect.H || p.rect.Intersect(p.pane.rect).Empty()) {
		v.reveal(p.pane, p.rect, min(controlHeight+padding, max(0, (p.pane.rect.H-p.rect.H)/2)))
	}
}

// settleFocus finds the focus a new home if its control has gone or been disabled.
func (v *View) settleFocus() {
	if v.focus.id == "" {
		return
	}
	at := v.index(v.focus.id)
	if at >= v.floor {
		v.focus.next = at
		if v.parts[at].stop || v.parts[at].invites {
			return
		}
	}
	live := v.parts[v.floor:]
	if i := slices.IndexFunc(live, func(p *part) bool { return p.invites }); i >= 0 {
		v.editor = editor{}
		v.enter(live[i])
	} else if at < v.floor {
		v.focus.id, v.editor = "", editor{}
	}
}

// tabTo moves the focus one stop forward or back, and round at the ends.
func (v *View) tabTo(step int) {
	if p := v.find(v.focus.id); p != nil && p.field != nil && v.editor.changed {
		v.commit(p.field) // first, as it may add or remove stops
		v.refresh()
	}
	live := v.parts[v.floor:]
	at := v.index(v.focus.id) - v.floor
	if at < 0 {
		at = min(len(live), max(0, v.focus.next-v.floor)) - max(0, step)
	}
	for range live {
		at = (at + step + len(live)) % len(live)
		if live[at].stop {
			v.enter(live[at])
			return
		}
	}
}

// Key offers a key to the focused control, then to the column around it, and last to the source.
func (v *View) Key(key Key) {
	v.refresh()
	p := v.find(v.focus.id)
	if key.Name == "Tab" || p != nil && !key.Control {
		v.dirty = v.dirty || !v.focus.shown
		v.focus.shown = true
	}
	switch {
	case key.Name == "Tab" && key.Shift:
		v.tabTo(-1)
	case key.Name == "Tab":
		v.tabTo(1)
	case p != nil && p.key != nil && p.key(key):
	case v.scrollByKey(v.keyboardPane(p), key):
	case v.dialog.Dialog != nil:
		if key.Name == "Escape" {
			v.dialog.Cancel()
			v.stale = true
		}
	case key.Name == "Escape" && v.tip.id != "":
		v.tip.dismissed = v.tip.id
	case key.Repeat && key.activates(): // or a held space bar would start and stop the run
	case v.source.Key(key.Name, key.Control, key.Shift):
	case key.Name == "Escape" && p != nil:
		v.setFocus("") // so that the next keys are shortcuts, not text
	}
}

// keyboardPane is the one around the focus if that scrolls, or else the one under the mouse.
func (v *View) keyboardPane(focused *part) *pane {
	switch {
	case focused != nil && focused.pane.travel > 0:
		return focused.pane
	case v.stacks():
		return v.paneAt(paint.Point{X: 1, Y: v.bounds.H / 3}) // under the rooms, and over any message
	}
	return v.paneAt(v.mouse)
}
