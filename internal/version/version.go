// Package version says which build of EDEM is running.
package version

import (
	"cmp"
	"runtime/debug"
)

// Version names this build, and is never empty. build.sh sets it with -ldflags -X; a program made by
// go install or go build takes it from what the toolchain recorded.
var Version string

func init() {
	info, built := debug.ReadBuildInfo()
	if Version == "" && built && info.Main.Version != "(devel)" {
		Version = info.Main.Version
	}
	Version = cmp.Or(Version, "devel")
}
