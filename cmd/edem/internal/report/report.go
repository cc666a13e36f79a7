// Package report presents a reproduction of the paper as a page, with its nine figures.
package report

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/picture"
	"edem/internal/reference"
	"edem/internal/study/sweep"
	"edem/internal/textfile"
)

//go:embed report.html
var page string

// Results is all that a reproduction computed.
type Results struct {
	Version string
	Seeds   experiment.Seeds // zero for the paper's own
	Claims  []reference.Claim
	Paths   map[string]picture.Paths // by study
	Grid    *sweep.Study
}

// Verdict is one sentence on how many claims hold.
func (r Results) Verdict() string {
	matches := 0
	for _, claim := range r.Claims {
		if claim.Match() {
			matches++
		}
	}
	if r.Seeds.Len() > 0 {
		return fmt.Sprintf("%d of the paper's %d values lie within the middle 95%% of repeats drawn from %s seeds.",
			matches, len(r.Claims), number.Count(r.Seeds.Len()))
	}
	return fmt.Sprintf("%d of %d claims match the paper.", matches, len(r.Claims))
}

// Provenance returns the record of the whole folder.
func (r Results) Provenance() []byte {
	return fmt.Appendf(nil, "# Each file in data/ holds its own scenario, under the metadata key \"edem\".\n"+
		"[provenance]\nversion = %s\ncommand = \"paper\"\nseeds = %s\n",
		textfile.Quote(r.Version), textfile.Quote(cmp.Or(r.Seeds.String(), "published")))
}

// HTML returns a page that needs no other file.
func (r Results) HTML(figures []Figure) ([]byte, error) {
	digits := 10
	if r.Seeds.Len() > 0 {
		digits = 4
	}
	t, err := template.New("").Funcs(template.FuncMap{
		"number": func(v float64) string { return strings.Replace(number.Exact(number.Round(v, digits)), "-", "−", 1) },
		"source": func(svg []byte) template.URL {
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
		},
		"claimsOf": func(run string) []reference.Claim {
			return slices.DeleteFunc(slices.Clone(r.Claims), func(c reference.Claim) bool { return !strings.HasPrefix(c.Name, run) })
		},
	}).Parse(page)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = t.Execute(&file, map[string]any{"Results": r, "Figures": figures, "Intervals": r.Seeds.Len() > 0})
	return file.Bytes(), err
}
