package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"edem/core/experiment"
	"edem/tools/must"
	"edem/tools/toolchain"
)

func reportWASM(dir string) {
	if !toolchain.WASM.Available() {
		fmt.Println("WebAssembly: skipped, as node is not installed")
		return
	}
	line := toolchain.WASM.Build("edem/tools/bench", dir)
	times := bytes.NewReader(must.Get(toolchain.Command(line, "child-ticks").Output()))
	for _, w := range workloads {
		var wasm, wasmFloor float64
		must.Get(fmt.Fscan(times, &wasm, &wasmFloor))
		native, floor := w.tickTimes()
		report(w.preset+": a tick in WebAssembly over native", wasm/native, "3",
			"%.0f ns against %.0f ns; the floor's own ratio is %.2f", wasm, native, wasmFloor/floor)
	}
}

// usage is the least processor time, time on the clock and peak memory of a few runs of a program.
type usage struct{ seconds, clock, megabytes float64 }

var unmeasured = usage{math.Inf(1), math.Inf(1), math.Inf(1)}

// add runs the program once more, in a folder.
func (u *usage) add(dir string, line []string, args string) {
	cmd := toolchain.Command(line, strings.Fields(args)...)
	var notes strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, io.Discard, &notes
	began := clockTime()
	if err := cmd.Run(); err != nil {
		must.Fail("%s: %w\n%s", cmd, err, &notes)
	}
	u.clock = min(u.clock, (clockTime() - began).Seconds())
	u.seconds = min(u.seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
	u.megabytes = min(u.megabytes, peakBytes(cmd.ProcessState)/1e6)
}

func reportMillion() {
	for i, w := range workloads {
		u := unmeasured
		u.add("", []string{must.Get(os.Executable())}, "child-million "+strconv.Itoa(i))
		report(w.preset+": gigabytes for 1,000,000 agents", u.megabytes/1000, "1", "%.1f s for set-up and 105 ticks", u.seconds)
	}
}

func reportCommandLine(dir string) {
	edem := toolchain.Native.Build("edem/cmd/edem", dir)
	run := func(ticks, seeds string) usage {
		u := unmeasured
		for range 3 {
			u.add(dir, edem, "run run6 --ticks "+ticks+" --seeds "+seeds)
		}
		return u
	}
	base := run("30000", "1-4")
	for _, more := range []struct {
		what string
		usage
	}{{"ticks", run("300000", "1-4")}, {"seeds", run("30000", "1-40")}} {
		name := "edem run at ten times the " + more.what
		report(name+": time", more.seconds/base.seconds, "11", "%.2f s against %.2f s", more.seconds, base.seconds)
		report(name+": peak memory", more.megabytes/base.megabytes, "about 1", "%.0f MB against %.0f MB", more.megabytes, base.megabytes)
	}
}

func reportPaper() {
	studies := must.Get(experiment.Paper(experiment.Seeds{}))
	with := func(jobs int) contender {
		return contender{func(int) {
			for _, study := range studies {
				must.Get(experiment.Runner{Jobs: jobs}.Claims(context.Background(), study))
			}
		}, 1}
	}
	times := race(clockTime, 5, with(1), with(2))
	report("the paper's simulations: one job over two", times[0]/times[1], "at least 1.8", "%v against %v",
		time.Duration(times[0]).Round(time.Millisecond), time.Duration(times[1]).Round(time.Millisecond))
}
