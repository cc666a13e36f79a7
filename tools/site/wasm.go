package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"os"
	"slices"
	"strings"

	"edem/tools/must"
	"edem/tools/toolchain"
)

// inlining has the flags that leave inlining out of most libraries and of our packages without long loops, which makes the
// download 0.5 MB smaller. The last pattern that matches a package holds.
// A new package of ours is inlined unless one says otherwise.
//
//go:embed inlining.txt
var inlining string

// addPrograms adds the app, the worker and the reader, with their licences and the runtime support of the Go
// that compiled them.
func addPrograms(assets files, version string) {
	const app, reader, worker = "./cmd/wasm", "./cmd/reader", "./cmd/worker"
	wasm, small := toolchain.WASM, strings.Fields(inlining)
	assets["app.wasm.gz"] = compress(wasm.Compile(app, version, small...))
	assets["reader.wasm.gz"] = compress(wasm.Compile(reader, version, small...))
	assets["worker.wasm.gz"] = compress(wasm.Compile(worker, version)) // experiments wait for its speed, not its download
	assets["wasm_exec.js"] = must.Get(os.ReadFile(toolchain.GoFile("lib/wasm/wasm_exec.js")))
	assets["licences.txt"] = slices.Concat(must.Get(os.ReadFile("LICENSE")), []byte("\n"), wasm.Licences(app, reader, worker))
}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	w := must.Get(gzip.NewWriterLevel(&packed, 8)) // level 9 takes half as long again to save a kilobyte
	must.Get(w.Write(data))
	must.Do(w.Close())
	return packed.Bytes()
}
