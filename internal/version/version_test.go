package version

import (
	"runtime/debug"
	"testing"
)

func TestRecorded(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef0123"}
	modified := debug.BuildSetting{Key: "vcs.modified", Value: "true"}
	for want, info := range map[string]*debug.BuildInfo{
		"devel":              nil,
		"v1.2.3":             {Main: debug.Module{Version: "v1.2.3"}, Settings: []debug.BuildSetting{commit}},
		"0123456789ab":       {Main: debug.Module{Version: "(devel)"}, Settings: []debug.BuildSetting{commit}},
		"0123456789ab-dirty": {Settings: []debug.BuildSetting{commit, modified}},
	} {
		if got := recorded(info); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestVersionIsSetWithoutLinkerFlags(t *testing.T) {
	if Version == "" {
		t.Error("Version is empty")
	}
}
