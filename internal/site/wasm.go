package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// addPrograms adds the app and the worker, with the runtime support of the Go that compiled them.
func addPrograms(assets files, version string) error {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("go env GOROOT: %w", err)
	}
	assets["wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	for name, pkg := range map[string]string{"app.wasm.gz": "./cmd/wasm", "worker.wasm.gz": "./cmd/worker"} {
		if _, err := os.Stat(pkg); err != nil {
			fmt.Fprintln(os.Stderr, "Leaving out", pkg+":", err)
			continue
		}
		module, err := compile(pkg, version)
		if err != nil {
			return err
		}
		if assets[name], err = compress(module); err != nil {
			return err
		}
	}
	return nil
}

func compile(pkg, version string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "edem-wasm")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	out := filepath.Join(dir, "module.wasm")
	cmd := exec.Command("go", "build", "-trimpath", "-buildvcs=false",
		"-ldflags", "-s -w -X edem/internal/version.Version="+version, "-o", out, pkg)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, fmt.Errorf("compiling %s: %w", pkg, err)
	}
	return os.ReadFile(out)
}

func compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.DefaultCompression)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err = w.Close()
	return packed.Bytes(), err
}
