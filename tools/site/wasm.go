package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"maps"
	"os"
	"slices"
	"strings"

	"edem/tools/toolchain"
)

// hot lists the packages whose loops run for each tick, quad or pixel. The rest are compiled without
// inlining, which makes the download 0.4 MB smaller.
//
//go:embed hot.txt
var hot string

// addPrograms adds the app, the worker and the reader, with their licences and the runtime support of the Go
// that compiled them.
func addPrograms(assets files, version string) (err error) {
	assets["wasm_exec.js"], err = toolchain.Browser.GoFile("lib/wasm/wasm_exec.js")
	if err != nil {
		return err
	}
	programs := map[string]string{"app.wasm.gz": "./cmd/wasm", "worker.wasm.gz": "./ui/internal/worker", "reader.wasm.gz": "./cmd/reader"}
	for name, pkg := range programs {
		module, err := toolchain.Browser.Compile(pkg, toolchain.Options{Version: version, OnlyInline: strings.Fields(hot)})
		if err != nil {
			return err
		}
		module, err = joinSegments(module)
		if err != nil {
			return err
		}
		assets[name], err = compress(module)
		if err != nil {
			return err
		}
	}
	own, err := os.ReadFile("LICENSE")
	if err != nil {
		return err
	}
	others, err := toolchain.Browser.Licences(slices.Sorted(maps.Values(programs))...)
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
