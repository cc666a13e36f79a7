// Command findings remakes the measured tables of the manual from the edem commands that stand above them.
// docs/evidence.md says how such a table is written.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"time"
)

func main() {
	programs := flag.String("bin", "", "the `folder` that holds edem")
	edited := flag.Bool("edited", false, "remake only the tables whose text or commands were edited")
	flag.Parse()
	log.SetFlags(0)
	pages, err := readPages("docs")
	if err != nil {
		log.Fatalf("findings: %v", err)
	}
	for _, p := range pages {
		if err := p.remake(context.Background(), *programs, *edited); err != nil {
			log.Fatalf("findings: %s: %v", p.path, err)
		}
	}
}

func (p *page) remake(ctx context.Context, programs string, onlyEdited bool) error {
	for _, t := range p.tables {
		if onlyEdited && t.sealed() {
			continue
		}
		start, before := time.Now(), t.markdown()
		if err := t.remake(ctx, shell{programs: programs, pictures: t.pictures}); err != nil {
			return err
		}
		result := "the same"
		if t.markdown() != before {
			result = "CHANGED"
		}
		fmt.Printf("%s:%d: %s, %.1f s\n", p.path, t.line, result, time.Since(start).Seconds())
		if err := p.save(); err != nil { // after each, so that an interruption loses little
			return err
		}
	}
	return nil
}
