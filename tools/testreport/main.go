// Command testreport condenses the output of go test -json: failures in full, then one line a
// package. Plain go test hides skipped tests, and CI must know of every one.
package main

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"edem/tools/must"
)

func main() {
	defer must.Report("testreport")
	name := flag.String("name", "go test", "what to call this run")
	skipped := flag.String("skipped", os.DevNull, "a file to which each skipped test is appended")
	totals := flag.String("totals", os.DevNull, "a file to which the counts are appended")
	flag.Parse()

	r, err := condense(os.Stdin, os.Stdout)
	counts := fmt.Sprintf("%s: %d passed, %d failed, %d skipped\n", *name, r.passed, r.failed, len(r.skips))
	appendTo(*skipped, strings.Join(r.skips, ""))
	appendTo(*totals, r.packages+counts)
	must.Do(err)
}

type result struct {
	passed, failed int
	skips          []string // a line each: the test and its reason
	packages       string   // go test's closing line for each package that has tests
}

func condense(in io.Reader, out io.Writer) (result, error) {
	var r result
	type test struct{ pkg, name string }
	output := map[test][]string{}
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, 1<<24)
	for lines.Scan() {
		var e struct{ Action, Package, Test, Output string }
		if json.Unmarshal(lines.Bytes(), &e) != nil {
			fmt.Fprintln(out, lines.Text())
			continue
		}
		id := test{e.Package, e.Test}
		switch {
		case e.Action == "build-output":
			fmt.Fprint(out, e.Output)
		case e.Action == "output" && !strings.HasPrefix(e.Output, "=== "):
			output[id] = append(output[id], e.Output)
		case e.Test == "" && (e.Action == "pass" || e.Action == "fail"):
			if own := output[id]; len(own) > 0 {
				r.packages += own[len(own)-1]
			}
			// What is left belongs to tests that failed, or that a panic or timeout cut short.
			for t, text := range output {
				if t.pkg == e.Package && e.Action == "fail" {
					fmt.Fprint(out, strings.Join(text, ""))
				}
			}
		case e.Test != "" && e.Action == "fail":
			r.failed++
			fmt.Fprint(out, strings.Join(output[id], ""))
			delete(output, id)
		case e.Test != "" && e.Action == "pass":
			r.passed++
			delete(output, id)
		case e.Test != "" && e.Action == "skip":
			reason := strings.Join(strings.Fields(strings.Join(output[id], " ")), " ")
			reason, _, _ = strings.Cut(reason, " --- SKIP")
			r.skips = append(r.skips, fmt.Sprintf("%s %s: %s\n", e.Package, e.Test, reason))
			delete(output, id)
		}
	}
	return r, lines.Err()
}

func appendTo(path, text string) {
	f := must.Get(os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644))
	must.Get(f.WriteString(text))
	must.Do(f.Close())
}
