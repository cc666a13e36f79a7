//go:build js

// Reader finds series in files for the page, in a Web Worker that site/js/reader.js runs.
// It is a program of its own so that only those who bring a file need it.
package main

import (
	"context"
	"errors"
	"io"
	"syscall/js"

	"edem/internal/series"
	"edem/internal/series/reader"
)

func main() {
	// edemRead(size, slice, choice, done) calls done with the reading. That and the choice are texts of package series.
	js.Global().Set("edemRead", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go func() {
			choice := series.ParseChoice(args[2].String())
			args[3].Invoke(series.ReadingText(reader.Read(context.Background(), slicer{args[1]}, int64(args[0].Float()), choice)))
		}()
		return nil
	}))
	select {}
}

// slicer reads a file through slice(from, to, give), which later gives a Uint8Array, or null if it cannot.
type slicer struct{ slice js.Value }

func (s slicer) ReadAt(into []byte, offset int64) (int, error) {
	given := make(chan js.Value, 1)
	give := js.FuncOf(func(_ js.Value, args []js.Value) any {
		given <- args[0]
		return nil
	})
	defer give.Release()
	s.slice.Invoke(offset, offset+int64(len(into)), give)
	piece := <-given
	if piece.IsNull() {
		return 0, errors.New("the file has changed or gone since it was chosen; choose it again")
	}
	if n := js.CopyBytesToGo(into, piece); n < len(into) {
		return n, io.EOF
	}
	return len(into), nil
}
