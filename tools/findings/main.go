// Command findings remakes the measured tables of the manual from the edem commands that stand above them.
// docs/evidence.md says how such a table is written.
package main

import (
	"flag"
	"fmt"
	"time"

	"edem/tools/must"
)

func main() {
	defer must.Report("findings")
	programs := flag.String("bin", "", "the `folder` that holds edem")
	edited := flag.Bool("edited", false, "remake only the tables whose text or commands were edited")
	flag.Parse()
	for _, p := range readPages("docs") {
		p.remake(*programs, *edited)
	}
}

func (p *page) remake(programs string, onlyEdited bool) {
	defer must.Within(p.path)
	for _, t := range p.tables {
		if onlyEdited && t.sealed() {
			continue
		}
		start, before := time.Now(), t.markdown()
		t.remake(programs)
		result := "the same"
		if t.markdown() != before {
			result = "CHANGED"
		}
		fmt.Printf("%s:%d: %s, %.1f s\n", p.path, t.line, result, time.Since(start).Seconds())
		p.save(t) // after each, so that an interruption loses little
	}
}
