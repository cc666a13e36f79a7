//go:build js

// Command worker is the engine alone, as WebAssembly, for the Web Workers in which the page runs
// its experiments. site/js/worker.js starts it.
package main

import (
	"context"
	"encoding/binary"
	"strconv"
	"strings"
	"syscall/js"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

func main() {
	var work study.Study
	// edemWork(plan, runs, onProgress) returns a Uint8Array of little-endian float64s for each run, or an error's text.
	// An empty plan stands for the one before. A run is its number, and then a line KEY=VALUE for each setting of its point.
	js.Global().Set("edemWork", js.FuncOf(func(_ js.Value, args []js.Value) any {
		text, runs, onProgress := args[0].String(), args[1], args[2]
		if text != "" || work == nil {
			plan, err := study.Parse("the experiment", []byte(text))
			if err == nil || !strings.HasPrefix(text, "format") { // a plan need not have a scenario
				work, err = kinds.Open(plan)
			}
			if err != nil {
				return err.Error()
			}
		}
		runner := experiment.Runner{Progress: func(runs float64) { onProgress.Invoke(runs) }}
		results := make([]any, runs.Length())
		for i := range results {
			run, point := parseRun(runs.Index(i).String())
			numbers, err := work.Do(context.Background(), runner, run, point)
			if numbers == nil {
				return err.Error()
			}
			results[i] = bytesOf(numbers)
		}
		return results
	}))
	select {}
}

func parseRun(text string) (run int, point []core.Setting) {
	lines := strings.Split(text, "\n")
	run, _ = strconv.Atoi(lines[0]) // the page wrote it
	for _, line := range lines[1:] {
		key, value, _ := strings.Cut(line, "=")
		point = append(point, core.Setting{Key: key, Value: value})
	}
	return run, point
}

func bytesOf(numbers []float64) js.Value {
	data, _ := binary.Append(nil, binary.LittleEndian, numbers) // float64s have a size
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
