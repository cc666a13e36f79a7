package version

import "testing"

func TestVersionIsSetWithoutLinkerFlags(t *testing.T) {
	if Version == "" {
		t.Error("Version is empty")
	}
}
