//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
	"time"

	"edem/tools/must"
)

// processorTime returns how long this process has been running on a core.
func processorTime() time.Duration {
	var usage syscall.Rusage
	must.Do(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// peakBytes returns the most memory that a finished process held.
func peakBytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
