package widgets

import (
	"strings"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func (v *View) unitWidth(n *panel.Node) float64 {
	if n.Unit == "" {
		return 0
	}
	return v.textWidth(n.Unit, v.font(panel.Muted)) + 5
}

func (v *View) fieldWidth(n *panel.Node) float64 {
	if !n.Numeric && n.Kind != panel.Slider {
		return 160
	}
	// Wide enough for a long value, yet steady while an ordinary one changes.
	return max(88, min(160, max(44, v.textWidth(n.Value, v.font(panel.Plain)))+v.unitWidth(n)+2*fieldMargin+2))
}

func (v *View) field(n *panel.Node, r paint.Rect) *part {
	p := v.textBox(n, r, func() folded {
		if v.focus.id == n.ID {
			return folded{v.editor.text, []int{0}}
		}
		return folded{[]rune(v.canvas.Shorten(n.Value, v.textArea(n, r).W, v.font(panel.Plain))), []int{0}}
	})
	p.key = func(key Key) bool { return v.fieldKey(n, key) }
	return p
}

// commit hands over what was typed. From then on the field shows the app's value again.
func (v *View) commit(n *panel.Node) {
	v.editor.changed = false
	v.send(n, string(v.editor.text))
}

func (v *View) fieldKey(n *panel.Node, key Key) bool {
	e, writable := &v.editor, n.Do != nil
	v.dirty = true
	switch shortcut := key.shortcut(); {
	case key.Name == "Enter" && writable:
		v.commit(n)
		if v.dialog.Dialog != nil && !key.Repeat {
			v.dialog.Accept()
		}
	case key.Name == "Escape" && e.changed, shortcut == "z" && e.changed:
		*e = editor{}
		e.follow(n.Value)
		e.selectAll()
	case key.Name == "Escape" && n.Revert != nil:
		n.Revert()
		e.selectAll()
	case shortcut == "a":
		e.selectAll()
	case shortcut == "c" || shortcut == "x":
		if from, to := e.selection(); from < to {
			v.clipboard.Write(string(e.text[from:to]))
			if shortcut == "x" && writable {
				e.insert("")
			}
		}
	case e.move(key):
	case !writable:
		return false
	case shortcut == "v":
		if text := strings.TrimSpace(v.clipboard.Read()); text != "" {
			e.insert(text)
		}
	case key.Name == "Backspace" || key.Name == "Delete":
		e.erase(key.Name == "Delete", key.Control)
	case key.printable():
		e.insert(key.Name)
	case n.Kind == panel.Slider && !e.changed && (key.Name == "ArrowUp" || key.Name == "ArrowDown"):
		return v.knobKey(n, key)
	default:
		return false
	}
	return true
}
