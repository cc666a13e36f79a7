//go:build js

package dom

import (
	"errors"
	"strings"
	"syscall/js"

	"edem/ui/internal/panel"
)

// Where the browser stores the app's state, and the theme that all pages of the site share.
const (
	stateKey = "edem.state"
	themeKey = "edem.theme"
)

// host is the browser's side of panel.Host.
type host struct {
	page    *page
	chooser js.Value
	chosen  func(name string, data []byte, err error)
}

// storage calls a method of localStorage, the very mention of which can throw.
func storage(method string, args ...any) (result js.Value, err error) {
	err = try(func() {
		store := window.Get("Reflect").Call("get", window, "localStorage")
		result = window.Get("Reflect").Call("apply", window.Get("Storage").Get("prototype").Get(method), store, args)
	})
	return result, err
}

// stored returns the kept state. A store that cannot be read is reported when there is work to keep.
func (h *host) stored() string {
	if state, err := storage("getItem", stateKey); err == nil && !state.IsNull() {
		return state.String()
	}
	return ""
}

func (h *host) Keep(state string) error {
	_, err := storage("setItem", stateKey, state)
	return err
}

func (h *host) SetTheme(theme string) {
	document.Get("documentElement").Get("dataset").Set("theme", theme)
	_, _ = storage("setItem", themeKey, theme) // Keep reports a store that refuses
}

func (h *host) ShowLink(fragment string) {
	// A lesson named in the address has been started, and must not start again on a reload.
	address := window.Get("URL").New(window.Get("location").Get("href"))
	address.Get("searchParams").Call("delete", "lesson")
	address.Set("hash", fragment)
	_ = try(func() { window.Get("history").Call("replaceState", nil, "", address) }) // a sandboxed frame may refuse
}

func (h *host) Address(fragment string) (link, embed string) {
	page, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	page, _, _ = strings.Cut(page, "?")
	source := strings.NewReplacer("&", "&amp;", `"`, "&quot;").Replace(page + "?embed=1#" + fragment)
	return page + "#" + fragment,
		`<iframe src="` + source + `" title="EDEM housing-market simulator" width="100%" height="680" style="border:0" allow="clipboard-write" loading="lazy"></iframe>`
}

func (h *host) Copy(text string, done func(error)) {
	// The older way also works on plain HTTP, as on a school's own server, and in frames.
	byCommand := func(cause error) error {
		focused, area := document.Get("activeElement"), child(document.Get("body"), "textarea", "ui-offstage")
		area.Set("value", text)
		area.Call("select")
		copied := document.Call("execCommand", "copy").Bool()
		area.Call("remove")
		if focused.Call("focus"); copied {
			return nil
		}
		return cause
	}
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		done(byCommand(errors.New("this browser gives pages no clipboard")))
		return
	}
	await(clipboard.Call("writeText", text), func(_ js.Value, err error) {
		h.page.act(func() {
			if err != nil {
				err = byCommand(err)
			}
			done(err)
		})
	})
}

func (h *host) Choose(done func(name string, data []byte, err error)) {
	if h.chooser.IsUndefined() {
		h.chooser = child(document.Get("body"), "input", "")
		h.chooser.Set("type", "file")
		h.chooser.Set("hidden", true)
		listen(h.chooser, "change", func(js.Value) {
			if files := h.chooser.Get("files"); files.Length() > 0 {
				h.read(files.Index(0), h.chosen)
			}
			h.chooser.Set("value", "") // so that the same file can be chosen again, once mended
		})
	}
	h.chosen = done
	h.chooser.Call("click")
}

func (h *host) read(file js.Value, done func(name string, data []byte, err error)) {
	await(file.Call("slice", 0, panel.MaxFileSize).Call("arrayBuffer"), func(buffer js.Value, err error) {
		var data []byte
		if err == nil {
			data = bytesFromJS(window.Get("Uint8Array").New(buffer))
		}
		h.page.act(func() { done(file.Get("name").String(), data, err) })
	})
}

func (h *host) Save(name string, data []byte, done func(where string, err error)) {
	done(name, try(func() {
		url := window.Get("URL")
		address := url.Call("createObjectURL", window.Get("Blob").New([]any{bytesToJS(data)}))
		download := create("a", "")
		download.Set("href", address)
		download.Set("download", name)
		download.Call("click")
		window.Call("setTimeout", url.Get("revokeObjectURL").Call("bind", url, address), 60_000)
	}))
}
