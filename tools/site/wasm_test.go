package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The go command passes over a pattern of -gcflags that matches nothing, as after a package has moved.
func TestEveryPatternOfInliningMatchesAPackage(t *testing.T) {
	for _, flag := range strings.Fields(inlining) {
		pattern := strings.Split(flag, "=")[1]
		if pattern == "all" {
			continue
		}
		list := exec.Command("go", "list", "-find", pattern)
		list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		if found, err := list.Output(); err != nil || len(found) == 0 {
			t.Errorf("inlining.txt has %s, which matches no package", pattern)
		}
	}
}
