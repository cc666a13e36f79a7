package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"os"
	"slices"
	"strings"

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
func addPrograms(assets files, version string) (err error) {
	assets["wasm_exec.js"], err = toolchain.Browser.GoFile("lib/wasm/wasm_exec.js")
	if err != nil {
		return err
	}
	small := strings.Fields(inlining)
	var packages []string
	for _, program := range []struct {
		file, pkg string
		flags     []string
	}{
		{"app.wasm.gz", "./cmd/wasm", small},
		{"reader.wasm.gz", "./cmd/reader", small},
		{"worker.wasm.gz", "./cmd/worker", nil}, // experiments wait for its speed, not its download
	} {
		packages = append(packages, program.pkg)
		module, err := toolchain.Browser.Compile(program.pkg, version, program.flags...)
		if err != nil {
			return err
		}
		assets[program.file], err = compress(module)
		if err != nil {
			return err
		}
	}
	own, err := os.ReadFile("LICENSE")
	if err != nil {
		return err
	}
	others, err := toolchain.Browser.Licences(packages...)
	assets["licences.txt"] = slices.Concat(own, []byte("\n"), others)
	return err
}

func compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, 8) // level 9 takes half as long again to save a kilobyte
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err = w.Close()
	return packed.Bytes(), err
}
