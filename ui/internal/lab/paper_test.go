// This takes too long under the race detector, and starts goroutines only as other tests do.
//go:build !race

package lab

import (
	"bytes"
	"testing"
)

func TestPaperMatchesAllClaims(t *testing.T) {
	p, err := StartPaper()
	if err != nil {
		t.Fatal(err)
	}
	if first := p.Claims()[0]; first.Done || first.Match || first.Label == "" {
		t.Errorf("before any run: %+v", first)
	}
	finish(t, &p.Job)
	for _, claim := range p.Claims() {
		if !claim.Done || !claim.Match {
			t.Errorf("%+v", claim)
		}
	}
	if n := bytes.Count(p.CSV(), []byte(",true\n")); n != 40 {
		t.Errorf("%d claims match in the CSV", n)
	}
}
