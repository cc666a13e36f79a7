//go:build js

package dom

import (
	"errors"
	"strings"
	"syscall/js"

	"edem/ui/internal/panel"
)

// The site's keys in the browser's storage. All its pages share the theme.
const (
	keyPrefix = "edem."
	themeKey  = keyPrefix + "theme"
)

// host is the browser's side of panel.Host.
type host struct {
	page *page

	embedded, storeFailed bool
	askedToPersist        bool
	fragment, lesson      string // as the address shows them

	chooser js.Value
	chosen  func(panel.File)
}

// storage calls a method of localStorage, the very mention of which can throw.
func storage(method string, args ...any) (result js.Value, err error) {
	err = try(func() {
		store := window.Get("Reflect").Call("get", window, "localStorage")
		result = window.Get("Reflect").Call("apply", window.Get("Storage").Get("prototype").Get(method), store, args)
	})
	if err != nil && strings.HasPrefix(err.Error(), "QuotaExceededError") {
		err = errors.New("the browser's storage for this site is full")
	}
	return result, err
}

func (h *host) Kept(name string) (string, error) {
	text, err := storage("getItem", keyPrefix+name)
	h.storeFailed = h.storeFailed || err != nil
	if err != nil || text.IsNull() {
		return "", err
	}
	return text.String(), nil
}

func (h *host) Keep(name, text string) error {
	_, err := storage("setItem", keyPrefix+name, text)
	h.storeFailed = h.storeFailed || err != nil
	return err
}

// Persist asks once. Over plain HTTP there is no one to ask.
func (h *host) Persist() {
	manager := window.Get("navigator").Get("storage")
	if !h.askedToPersist && manager.Truthy() {
		h.askedToPersist = true
		_ = try(func() { await(manager.Call("persist"), func(js.Value, error) {}) })
	}
}

func (h *host) SetTheme(theme string) {
	document.Get("documentElement").Get("dataset").Set("theme", theme)
	if !h.embedded {
		_, _ = storage("setItem", themeKey, theme) // Keep reports a store that refuses
	}
}

func (h *host) Copy(text string, done func(error)) {
	clipboard := window.Get("navigator").Get("clipboard")
	finish := func(err error) {
		if err != nil && copyByCommand(text) {
			err = nil
		}
		done(err)
	}
	if !clipboard.Truthy() || !clipboard.Get("writeText").Truthy() {
		finish(errors.New("this browser gives pages no clipboard"))
	} else if err := try(func() {
		await(clipboard.Call("writeText", text), func(_ js.Value, err error) { h.page.act(func() { finish(err) }) })
	}); err != nil {
		finish(err)
	}
}

// copyByCommand is the older way, which also works on plain HTTP, as on a school's own server, and in frames.
func copyByCommand(text string) (copied bool) {
	focused, area := document.Get("activeElement"), document.Get("body").Call("appendChild", create("textarea"))
	area.Set("className", "ui-offstage")
	area.Set("value", text)
	focus(area)
	area.Call("setSelectionRange", 0, len(text))
	_ = try(func() { copied = document.Call("execCommand", "copy").Bool() })
	area.Call("remove")
	focus(focused)
	return copied
}

func (h *host) Choose(_ string, done func(panel.File)) {
	if h.chooser.IsUndefined() {
		h.chooser = document.Get("body").Call("appendChild", create("input"))
		h.chooser.Set("type", "file")
		h.chooser.Set("hidden", true)
		listen(h.chooser, "change", func(js.Value) {
			if files := h.chooser.Get("files"); files.Length() > 0 {
				chosen := file{h.page, files.Index(0)}
				h.page.act(func() { h.chosen(chosen) })
			}
			h.chooser.Set("value", "") // so that the same file can be chosen again, once mended
		})
	}
	h.chosen = done
	h.chooser.Call("click")
}
