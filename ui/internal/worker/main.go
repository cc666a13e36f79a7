//go:build js

// Command worker is the engine alone, as WebAssembly, for the Web Workers in which the page runs
// its experiments. site/js/worker.js starts it.
package main

import (
	"context"
	"encoding/binary"
	"math"
	"syscall/js"

	"edem/core/experiment"
	"edem/ui/internal/task"
)

func main() {
	var do task.Do
	// edemWork(spec, runs, onProgress) returns a Uint8Array of little-endian float64s for each
	// run, or an error's text. An empty spec stands for the one before.
	js.Global().Set("edemWork", js.FuncOf(func(_ js.Value, args []js.Value) any {
		spec, runs, onProgress := task.Spec(args[0].String()), args[1], args[2]
		if spec != "" || do == nil {
			var err error
			do, err = spec.Open()
			if err != nil {
				return err.Error()
			}
		}
		runner := experiment.Runner{Progress: func(runs float64) { onProgress.Invoke(runs) }}
		results := make([]any, runs.Length())
		for i := range results {
			numbers, err := do(context.Background(), runner, runs.Index(i).Int())
			if err != nil {
				return err.Error()
			}
			results[i] = bytesOf(numbers)
		}
		return results
	}))
	select {}
}

func bytesOf(numbers []float64) js.Value {
	data := make([]byte, 0, 8*len(numbers))
	for _, v := range numbers {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
	}
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
