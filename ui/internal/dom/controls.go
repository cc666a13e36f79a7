//go:build js

package dom

import (
	"strconv"
	"syscall/js"

	"edem/ui/internal/panel"
)

// onControl listens for an event on every control, present and future.
func (p *page) onControl(name string, handle func(e *element, target, event js.Value)) {
	listen(p.main.Value, name, func(event js.Value) {
		target := event.Get("target")
		if owner := target.Call("closest", "[data-id]"); !owner.IsNull() {
			if e := p.byID[owner.Get("dataset").Get("id").String()]; e != nil {
				handle(e, target, event)
			}
		}
	})
}

func (p *page) listenToControls() {
	p.onControl("click", p.click)
	p.onControl("close", p.closedGallery)
	p.onControl("change", p.change)
	p.onControl("keydown", p.keyDown)
	p.onControl("input", func(e *element, target, _ js.Value) {
		if target.Equal(e.knob) {
			p.moveKnob(e)
		} else if isText(e) {
			p.typing = e
		}
	})
	p.onControl("focusout", func(e *element, target, _ js.Value) {
		if isText(e) && target.Equal(e.control) {
			p.enter()
			p.exclusively(func() { e.fill(e.node.Value) })
		}
	})
	// Leaving a field enters it, which may move what is being pressed. So the focus waits for the click.
	p.onControl("mousedown", func(_ *element, target, event js.Value) {
		if p.typing != nil && !target.Call("closest", "button, label, [type=checkbox]").IsNull() {
			event.Call("preventDefault")
		}
	})
	p.listenToKnobs()
	p.listenToFormulas()
	p.listenToPictures()
}

func isText(e *element) bool { return e.node.Kind == panel.Field || e.node.Kind == panel.Slider }

// send first enters what was being typed elsewhere, as not every browser takes the focus from a field.
func (p *page) send(e *element, value string) {
	p.enter()
	p.act(func() {
		if e.node.Do != nil && !e.node.Disabled {
			e.node.Do(value)
		}
	})
}

func (p *page) click(e *element, target, _ js.Value) {
	pressed := target.Call("closest", "button")
	if p.typing != nil && !pressed.IsNull() {
		pressed.Call("focus", map[string]any{"preventScroll": true})
	}
	switch {
	case e.node.Kind == panel.Gallery:
		p.pressGallery(e, target)
	case pressed.IsNull():
	case pressed.Get("className").String() == "ui-ask":
		p.setOpen(e, !e.open)
	default:
		p.send(e, pressed.Get("value").String())
	}
}

func (p *page) change(e *element, target, _ js.Value) {
	switch {
	case e.node.Kind == panel.Toggle:
		p.send(e, strconv.FormatBool(target.Get("checked").Bool()))
	case e.node.Kind == panel.Choice:
		p.send(e, target.Get("value").String())
	case isText(e) && target.Equal(e.control):
		p.enter()
	}
}

// enter hands the app what was typed, once.
func (p *page) enter() {
	if e := p.typing; e != nil {
		p.typing, e.text = nil, e.control.Get("value").String()
		p.send(e, e.text)
	}
}

func (p *page) keyDown(e *element, target, event js.Value) {
	key, used := keyName(event), false
	switch {
	case event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy() || event.Get("altKey").Truthy():
	case target.Equal(e.knob):
		var value string
		value, used = e.node.Nudge(key, event.Get("shiftKey").Truthy())
		if used && value != e.node.Value {
			p.send(e, value)
		}
	case isText(e) && target.Equal(e.control) && key == "Escape":
		used = p.typing != nil || e.node.Revert != nil
		p.typing = nil
		if e.node.Revert != nil {
			p.act(e.node.Revert)
		}
		e.fill(e.node.Value)
	case isText(e) && target.Equal(e.control) && key == "Enter" && !event.Get("isComposing").Truthy() && e.node.Revert != nil:
		p.typing = e // another change may have mended it
		p.enter()
	case e.node.Kind == panel.Formula && target.Equal(e.control) && !event.Get("isComposing").Truthy():
		used = p.formulaKey(e, key)
	case e.node.Kind == panel.Tabs && target.Get("role").String() == "tab":
		used = p.moveTab(e, key)
	case e.node.Kind == panel.Gallery:
		used = moveCard(e, target, key)
	case e.pane != nil && e.node.Picture.Key != nil:
		p.act(func() { used = e.node.Picture.Key(key) })
	}
	if used {
		event.Call("preventDefault")
		event.Call("stopPropagation")
	}
}

func (p *page) moveTab(e *element, key string) bool {
	to, moves := e.node.NextTab(key)
	if moves {
		e.control.Get("parentElement").Get("children").Index(to).Call("focus")
		p.send(e, e.node.Options[to].Value)
	}
	return moves
}
