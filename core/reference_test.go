package core_test

import (
	"encoding/csv"
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/reference"
)

func readReference(t *testing.T, name string) (header []string, rows [][]string) {
	t.Helper()
	data, err := reference.Files.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d records, %v", name, len(records), err)
	}
	return records[0], records[1:]
}

func parseNumber(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// matches is exact for counts, as no count is near 1/Tolerance.
func matches(got, want float64) bool { return math.Abs(got-want) <= reference.Tolerance*math.Abs(want) }

func TestTracesMatchThePublishedProgram(t *testing.T) {
	files, _ := fs.Glob(reference.Files, "traces/*.csv")
	if len(files) != 11 {
		t.Fatalf("found %d traces, want 11", len(files))
	}
	for _, file := range files {
		name := strings.TrimSuffix(path.Base(file), ".csv")
		t.Run(name, func(t *testing.T) {
			if name == "run1-prose" {
				name = "run1 accept_rule=prose"
			}
			header, rows := readReference(t, file)
			var sim *core.Simulation
			for _, row := range rows {
				if sim == nil || sim.Scenario().Get("seed") != row[0] {
					sim = startRun(t, name+" seed="+row[0])
				}
				sim.Advance(int(parseNumber(t, row[1])) - sim.Tick())
				for i := 2; i < len(row); i++ {
					if got := cell(t, sim, header[i]); !matches(got, parseNumber(t, row[i])) {
						t.Fatalf("seed %s, tick %s: %s = %v, want %s", row[0], row[1], header[i], got, row[i])
					}
				}
			}
		})
	}
}

func TestSensitivityGridMatchesThePublishedProgram(t *testing.T) {
	_, rows := readReference(t, "run9.csv")
	for _, row := range rows {
		finals := overSeeds(t, "run6 ticks=1500 balancer="+row[0]+" sigma="+row[1], 5, "value_over_true")
		slices.Sort(finals)
		if !matches(finals[2], parseNumber(t, row[2])) {
			t.Errorf("balancer %s, sigma %s: median %v, want %s", row[0], row[1], finals[2], row[2])
		}
	}
}
