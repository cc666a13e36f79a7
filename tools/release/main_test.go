//go:build unix

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"edem/tools/toolchain"
)

// A real build for Windows takes minutes, so this go command writes its arguments as the program.
const fakeGo = `#!/bin/sh
[ "$1" = build ] || PATH=${PATH#*:} exec go "$@"
for argument; do
	[ "$previous" = -o ] && echo "$@" >"$argument"
	previous=$argument
done
exit 0
`

func TestTheWindowsAppKeepsItsConsoleForHelpAndErrors(t *testing.T) {
	bin := t.TempDir()
	if err := os.WriteFile(filepath.Join(bin, "go"), []byte(fakeGo), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	t.Chdir("../..")
	content := download(toolchain.Platform{OS: "windows", Arch: "amd64"}, "v1")
	app := content[slices.IndexFunc(content, func(e entry) bool { return e.name == "edem-desktop.exe" })]
	if build := string(app.data); !strings.Contains(build, "./cmd/desktop") || strings.Contains(build, "windowsgui") {
		t.Errorf("it is made by go %s", build)
	}
}
