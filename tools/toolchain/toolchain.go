// Package toolchain runs the go command for the programs that build the site and the downloads.
package toolchain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Platform is a GOOS and a GOARCH.
type Platform struct{ OS, Arch string }

// Browser is the platform of the page and its workers.
var Browser = Platform{"js", "wasm"}

// Compile returns a stripped program that depends on nothing of the machine that built it. The flags are for go build.
func (p Platform) Compile(pkg, version string, flags ...string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "edem-build")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	out := filepath.Join(dir, "program")
	linker := fmt.Sprintf("-s -w -X 'edem/internal/version.Version=%s'", version)
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags", linker, "-o", out}
	if _, err := p.run(slices.Concat(args, flags, []string{pkg})...); err != nil {
		return nil, fmt.Errorf("%s: %w", pkg, err)
	}
	return os.ReadFile(out)
}

// GoFile reads a file of the Go installation, such as "LICENSE".
func (p Platform) GoFile(name string) ([]byte, error) {
	root, err := p.run("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, filepath.FromSlash(name)))
}

func (p Platform) run(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
