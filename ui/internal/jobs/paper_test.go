// This takes too long under the race detector, and starts goroutines only as other tests do.
//go:build !race

package jobs

import (
	"bytes"
	"strings"
	"testing"

	"edem/internal/study"
)

func TestPaperMatchesAllClaims(t *testing.T) {
	p, err := Open(study.Plan{Kind: "claims"})
	if err != nil {
		t.Fatal(err)
	}
	if title := p.Report().Title; !strings.HasPrefix(title, "0 of the paper's 40") {
		t.Errorf("before any run: %s", title)
	}
	p.Resume()
	finish(t, p)
	if title := p.Report().Title; !strings.HasPrefix(title, "40 of the paper's 40") {
		t.Error(title)
	}
	if n := bytes.Count(p.CSV(), []byte(",true\n")); n != 40 {
		t.Errorf("%d claims match in the CSV", n)
	}
}
