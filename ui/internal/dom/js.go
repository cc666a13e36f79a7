//go:build js

package dom

import (
	"errors"
	"syscall/js"
)

func create(name string) js.Value { return document.Call("createElement", name) }

// attribute sets an attribute, or removes it if the value is empty.
func attribute(e js.Value, name, value string) {
	if value == "" {
		e.Call("removeAttribute", name)
	} else {
		e.Call("setAttribute", name, value)
	}
}

// listen adds a listener that lasts as long as the page.
func listen(target js.Value, event string, handle func(event js.Value)) {
	target.Call("addEventListener", event, callback(handle), map[string]any{"passive": false, "capture": true})
}

func callback(handle func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(append(args, js.Undefined())[0])
		return nil
	})
}

// try turns a JavaScript exception into an error.
func try(do func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = errorOf(thrown.Value)
		default:
			panic(thrown)
		}
	}()
	do()
	return nil
}

func errorOf(thrown js.Value) error { return errors.New(window.Call("String", thrown).String()) }

// await calls done when a promise settles.
func await(promise js.Value, done func(js.Value, error)) {
	var kept, broken js.Func
	settle := func(value js.Value, err error) {
		kept.Release()
		broken.Release()
		done(value, err)
	}
	kept = callback(func(value js.Value) { settle(value, nil) })
	broken = callback(func(reason js.Value) { settle(js.Undefined(), errorOf(reason)) })
	promise.Call("then", kept, broken)
}

func bytesToJS(data []byte) js.Value {
	array := window.Get("Uint8ClampedArray").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func bytesFromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
