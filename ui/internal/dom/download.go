//go:build js

package dom

import (
	"cmp"
	"errors"
	"syscall/js"

	"edem/ui/internal/panel"
)

var errNoDownloads = errors.New("this frame's sandbox lacks allow-downloads; open the run's link in a tab of its own")

func (h *host) Save(name string, data []byte, done func(where string, err error)) {
	var outcome error
	thrown := try(func() {
		url := window.Get("URL")
		address := url.Call("createObjectURL", window.Get("Blob").New([]any{bytesToJS(data)}))
		link := create("a")
		link.Set("href", address)
		link.Set("download", name)
		outcome = download(link)
		window.Call("setTimeout", url.Get("revokeObjectURL").Call("bind", url, address), 60_000)
	})
	done(name, cmp.Or(thrown, outcome))
}

// download follows a link. A sandbox drops a download in silence, but Chromium's Navigation API
// announces only those that go ahead. Firefox's announces all.
func download(link js.Value) error {
	navigation, announced := window.Get("navigation"), false
	chromium := window.Get("navigator").Get("vendor").String() == "Google Inc."
	watched := chromium && navigation.Truthy() && navigation.Get("currentEntry").Truthy()
	if watched {
		listener := callback(func(js.Value) { announced = true })
		navigation.Call("addEventListener", "navigate", listener)
		defer listener.Release()
		defer navigation.Call("removeEventListener", "navigate", listener)
	}
	link.Call("click")
	switch {
	case announced:
		return nil
	case watched && framed:
		return errNoDownloads
	case watched || framed || window.Get("origin").String() == "null":
		return panel.ErrUnconfirmed
	}
	return nil
}
