//go:build js

package dom

import (
	"context"
	"errors"
	"fmt"
	"syscall/js"

	"edem/internal/series"
)

// file is the browser's side of panel.File.
type file struct {
	page *page
	js.Value
}

func (f file) Name() string { return f.Get("name").String() }

func (f file) Head(most int, done func([]byte, error)) {
	await(f.Call("slice", 0, most).Call("arrayBuffer"), func(buffer js.Value, err error) {
		var data []byte
		if err == nil {
			data = bytesFromJS(window.Get("Uint8Array").New(buffer))
		}
		f.page.act(func() { done(data, err) })
	})
}

// readerEngine is the compiled reader, or null until a worker has fetched it.
var readerEngine = js.Null()

// Series speaks with site/js/reader.js. Each reading has a worker of its own, whose memory goes with it.
func (f file) Series(ctx context.Context, choice series.Choice, progress func(float64)) (series.Reading, error) {
	var worker js.Value
	if err := try(func() {
		worker = window.Get("Worker").New(window.Get("edemAssets").String()+"reader.js", map[string]any{"type": "module"})
	}); err != nil {
		return series.Reading{}, fmt.Errorf("reading a series needs a Web Worker, which this browser or frame would not start (%w); "+
			"open the app in a tab of its own, or use the desktop app", err)
	}
	answered := make(chan js.Value, 1)
	listener := callback(func(event js.Value) {
		message := event.Get("data")
		if event.Get("type").String() != "message" {
			event.Call("preventDefault")
			message = js.ValueOf(map[string]any{"unloaded": "its script did not start"})
		}
		switch {
		case message.Get("engine").Truthy():
			readerEngine = message.Get("engine")
		case !message.Get("progress").IsUndefined():
			progress(message.Get("progress").Float())
		case len(answered) == 0:
			answered <- message
		}
	})
	handle := func(with any) {
		for _, handler := range []string{"onmessage", "onmessageerror", "onerror"} {
			worker.Set(handler, with)
		}
	}
	defer listener.Release()
	defer worker.Call("terminate")
	defer handle(nil)
	handle(listener)
	worker.Call("postMessage", map[string]any{"engine": readerEngine, "file": f.Value, "choice": choice.Text()})
	select {
	case <-ctx.Done():
		return series.Reading{}, ctx.Err()
	case message := <-answered:
		return readAnswer(message)
	}
}

func readAnswer(message js.Value) (r series.Reading, err error) {
	switch forbidden := window.Get("edemForbidden"); {
	case message.Get("reading").Truthy():
		return series.ParseReading(message.Get("reading").String())
	case message.Get("refused").Truthy():
		return r, errors.New(message.Get("refused").String())
	case forbidden.Truthy() && forbidden.Call("has", "worker-src").Bool():
		return r, errors.New("reading a series needs a Web Worker, which this site's Content-Security-Policy forbids; " +
			"its worker-src must allow 'self'")
	case isOutdated():
		return r, errors.New("the site has a newer release of EDEM; reload the page, and choose the file again")
	}
	return r, fmt.Errorf("the part of the app that reads series could not be loaded (%s); check the connection and try again",
		message.Get("unloaded").String())
}
