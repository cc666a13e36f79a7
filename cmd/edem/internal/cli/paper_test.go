// These take minutes under the race detector.
//go:build !race

package cli

import (
	"image/png"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"edem/internal/reference"
	"edem/internal/table"
)

func TestPaper(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, "paper --out .")
	wantFiles(t, "claims.csv data figures provenance.toml report.html")

	claims := rows(read(t, "claims.csv"))
	if len(claims) != 40 {
		t.Fatalf("%d claims", len(claims))
	}
	for i, want := range rows(reference.Published) {
		got := claims[i]
		ratio := table.Number(got["ours"]) / table.Number(want["reference"])
		if got["claim"] != want["claim"] || got["match"] != "true" || !(math.Abs(ratio-1) <= 1e-9) {
			t.Errorf("got %v, want %v", got, want)
		}
	}

	for pattern, want := range map[string]int{"figures/*.svg": 9, "figures/*.png": 9, "figures/*.pdf": 9, "data/*.parquet": 11} {
		if names, _ := filepath.Glob(pattern); len(names) != want {
			t.Errorf("%s: %v", pattern, names)
		}
	}
	if picture, err := png.DecodeConfig(strings.NewReader(read(t, "figures/run6-bubble.png"))); err != nil || picture.Width != 1950 {
		t.Errorf("%+v, %v", picture, err)
	}
	if grid := read(t, "figures/run9-grid.svg"); !strings.Contains(grid, ">235×<") || !strings.Contains(grid, ">1.58×<") {
		t.Error("the heat map lacks its greatest or least cell")
	}
	page := read(t, "report.html")
	if !strings.Contains(page, "40 of 40 claims match") || strings.Count(page, "✓") != 40 ||
		strings.Count(page, `src="data:image/svg`) != 9 || strings.Contains(page, "http") {
		t.Error("the report lacks claims or figures, or needs the network")
	}
	if edem(t, "merge data/run9.parquet") != edem(t, "sweep run6 --vary balancer=-1:1:0.5 --vary sigma=5:30:5 --seeds 1-5 --ticks 1500") {
		t.Error("run 9's data is not the sweep's")
	}
	for _, line := range []string{"run data/run5a.parquet", "run data/run8.parquet", "sweep data/run9.parquet"} {
		edem(t, line+" --out again.parquet")
		if read(t, "again.parquet") != read(t, strings.Fields(line)[1]) {
			t.Errorf("%s makes another file", line)
		}
	}
	wantFailure(t, "run provenance.toml", 2, "which edem paper --out DIR makes again")
}

func TestPaperWithOtherSeedsGivesIntervals(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "claims.csv", "of an earlier run")
	wantNote(t, "paper --seeds 11-13 --out .", "kept the earlier claims.csv in edem-kept/1")
	for _, claim := range rows(read(t, "claims.csv")) {
		low, ours, high := table.Number(claim["low"]), table.Number(claim["ours"]), table.Number(claim["high"])
		if !(low <= ours && ours <= high) || claim["repeat_low"] == "" || claim["claim"] == "run6.median_final" && low == high {
			t.Errorf("%v", claim)
		}
	}
	if !strings.Contains(read(t, "report.html"), "95% interval") {
		t.Error("the report has no intervals")
	}
}
