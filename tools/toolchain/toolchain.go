// Package toolchain runs the go command for the programs that build the site and the downloads.
package toolchain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Platform is a GOOS and a GOARCH.
type Platform struct{ OS, Arch string }

// Browser is the platform of the page and its workers.
var Browser = Platform{"js", "wasm"}

// Options say how to compile a program.
type Options struct {
	Version    string
	OnlyInline []string // patterns of packages that should be fast; if there are any, the others are made small
}

// Compile returns a stripped program that depends on nothing of the machine that built it.
func (p Platform) Compile(pkg string, o Options) ([]byte, error) {
	dir, err := os.MkdirTemp("", "edem-build")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	out := filepath.Join(dir, "program")
	linker := fmt.Sprintf("-s -w -X 'edem/internal/version.Version=%s'", o.Version)
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags", linker, "-o", out}
	root := ""
	if len(o.OnlyInline) > 0 {
		var overlay string
		overlay, root, err = p.withoutTemplateMethods(dir)
		if err != nil {
			return nil, err
		}
		args = append(args, overlay, "-gcflags=all=-l")
	}
	for _, pattern := range o.OnlyInline {
		args = append(args, "-gcflags="+pattern+"=") // the last pattern that matches holds
	}
	if _, err := p.runIn(root, append(args, pkg)...); err != nil {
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

func (p Platform) run(args ...string) (string, error) { return p.runIn("", args...) }

// runIn runs the go of a GOROOT, or for "" the one on PATH.
func (p Platform) runIn(root string, args ...string) (string, error) {
	cmd, env := exec.Command("go", args...), os.Environ()
	if root != "" {
		cmd, env = exec.Command(filepath.Join(root, "bin", "go"), args...), append(env, "GOROOT="+root, "GOTOOLCHAIN=local")
	}
	cmd.Env = append(env, "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
