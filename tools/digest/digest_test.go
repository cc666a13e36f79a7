package main

import (
	"os"
	"strings"
	"testing"

	"edem/core"
	"edem/tools/toolchain"
)

func digestsOn(t *testing.T, p toolchain.Platform) []string {
	t.Helper()
	if !p.Available() {
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s is not installed", p.Tool)
		}
		t.Skipf("%s is not installed", p.Tool)
	}
	out, err := toolchain.Command(p.Build("edem/tools/digest", t.TempDir())).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func TestEveryPlatformGivesTheSameBits(t *testing.T) {
	want := digestsOn(t, toolchain.Native)
	if len(want) <= len(core.Presets()) {
		t.Fatalf("only %d digests", len(want))
	}
	for _, p := range []toolchain.Platform{toolchain.WASM, toolchain.ARM64} {
		t.Run(p.Arch, func(t *testing.T) {
			t.Parallel()
			got := digestsOn(t, p)
			if len(got) != len(want) {
				t.Fatalf("%d digests, want %d", len(got), len(want))
			}
			for i := range want {
				if got[i] != want[i] {
					t.Errorf("got %s, want %s", got[i], want[i])
				}
			}
		})
	}
}
