// Package toolchain builds programs for the site and the downloads, and runs those of other platforms on this one.
package toolchain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"edem/tools/must"
)

// Platform is a target of the compiler, with the tool that runs its programs here.
type Platform struct {
	OS, Arch string
	Tool     string // "" if they run by themselves, or are not to be run
}

// The platforms on which results must be the same. WASM is that of the page and its workers.
var (
	Native = Platform{runtime.GOOS, runtime.GOARCH, ""}
	WASM   = Platform{"js", "wasm", "node"}
	ARM64  = Platform{"linux", "arm64", "qemu-aarch64"}
)

// Compile returns a stripped program that depends on nothing of the machine that built it. The flags are for go build.
func (p Platform) Compile(pkg, version string, flags ...string) []byte {
	dir := must.Get(os.MkdirTemp("", "edem-build"))
	defer os.RemoveAll(dir)
	linker := fmt.Sprintf("-s -w -X 'edem/internal/version.Version=%s'", version)
	return must.Get(os.ReadFile(p.build(pkg, dir, append([]string{"-trimpath", "-ldflags", linker}, flags...)...)))
}

// Available reports whether the platform's tool is installed.
func (p Platform) Available() bool {
	_, err := exec.LookPath(p.Tool)
	return p.Tool == "" || err == nil
}

// Build compiles a main package into a directory, and returns the command line that runs it.
func (p Platform) Build(pkg, dir string) []string {
	program := p.build(pkg, dir)
	switch p.Tool {
	case "":
		return []string{program}
	case WASM.Tool:
		return []string{p.Tool, GoFile("lib/wasm/wasm_exec_node.js"), program}
	}
	return []string{p.Tool, program}
}

// Command prepares a command line from Build, with arguments. Its errors go to standard error.
func Command(line []string, args ...string) *exec.Cmd {
	cmd := exec.Command(line[0], line[1:]...)
	cmd.Args = append(cmd.Args, args...)
	// Go's WebAssembly loader has room for only a small environment.
	cmd.Env, cmd.Stderr = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME")}, os.Stderr
	return cmd
}

// build compiles a main package into a directory, and returns the program's path.
func (p Platform) build(pkg, dir string, flags ...string) string {
	program := filepath.Join(dir, filepath.Base(pkg)+"-"+p.Arch+".exe")
	p.run(slices.Concat([]string{"build", "-buildvcs=false", "-o", program}, flags, []string{pkg})...)
	return program
}

// GoFile returns the path of a file of the Go installation, such as "LICENSE".
func GoFile(name string) string { return filepath.Join(Native.run("env", "GOROOT"), name) }

func (p Platform) run(args ...string) string {
	defer must.Within(fmt.Sprintf("go %s %s for %s/%s", args[0], args[len(args)-1], p.OS, p.Arch))
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0")
	cmd.Stderr = os.Stderr
	return strings.TrimSpace(string(must.Get(cmd.Output())))
}
