// Package version says which build of EDEM is running.
package version

import "runtime/debug"

// Version names this build, and is never empty. build.sh sets it with -ldflags -X; a program made by
// go install or go build takes it from what the toolchain recorded.
var Version string

func init() {
	if Version == "" {
		info, _ := debug.ReadBuildInfo()
		Version = recorded(info)
	}
}

// recorded prefers the module's version, then the commit. info may be nil.
func recorded(info *debug.BuildInfo) string {
	if info == nil {
		return "devel"
	}
	if v := info.Main.Version; v != "" && v != "(devel)" {
		return v
	}
	commit, dirty := "devel", ""
	for _, s := range info.Settings {
		switch {
		case s.Key == "vcs.revision":
			commit = s.Value[:min(12, len(s.Value))]
		case s.Key == "vcs.modified" && s.Value == "true":
			dirty = "-dirty"
		}
	}
	return commit + dirty
}
