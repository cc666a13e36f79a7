// Bench measures the engine against its targets, and prints each as a ratio of two figures from
// the same run. Name some of its parts to run only those:
//
//	go run ./tools/bench [cli] [million] [tick] [rule] [wasm] [scale] [town] [hard] [settings] [paper] [analysis] [fit]
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"edem/tools/must"
)

func main() {
	defer must.Report("bench")
	switch args := os.Args[1:]; {
	case slices.Equal(args, []string{"child-ticks"}):
		printTickTimes()
	case len(args) == 2 && args[0] == "child-million":
		w := workloads[must.Get(strconv.Atoi(args[1]))]
		start(w.preset, w.million)
	default:
		runParts(args)
	}
}

func runParts(names []string) {
	// Peak memory comes first: a child's counts its parent's, which must still be small.
	order := []string{"cli", "million", "tick", "rule", "wasm", "scale", "town", "hard", "settings", "paper", "analysis", "fit"}
	for _, name := range names {
		if !slices.Contains(order, name) {
			must.Fail("unknown part %q; the parts are %v", name, order)
		}
	}
	dir := must.Get(filepath.Abs(must.Get(os.MkdirTemp("", "edem-bench"))))
	defer os.RemoveAll(dir)
	parts := map[string]func(){
		"cli": func() { reportCommandLine(dir) }, "million": reportMillion, "tick": reportTicks, "rule": reportRule,
		"wasm": func() { reportWASM(dir) }, "scale": reportScaling, "town": reportTown, "paper": reportPaper,
		"analysis": func() { reportAnalyses(dir) }, "fit": reportFit,
		"hard": reportHardCases, "settings": reportAnySettings,
	}
	fmt.Printf("%-50s %6s  %-12s  %s\n", "measure", "result", "target", "from")
	for _, name := range order {
		if len(names) == 0 || slices.Contains(names, name) {
			parts[name]()
		}
	}
}

func report(measure string, result float64, target, format string, args ...any) {
	fmt.Printf("%-50s %6.2f  %-12s  %s\n", measure, result, target, fmt.Sprintf(format, args...))
}
