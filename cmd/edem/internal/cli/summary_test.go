package cli

import (
	"math"
	"slices"
	"strings"
	"testing"

	"edem/internal/table"
)

// wild leaves float64's range within a few thousand ticks.
const wild = " --set width=4 --set height=4 --set sellers=4 --set buyers=8 --set sigma=99 --set epoch=2"

// summarise returns a sweep's rows, its summary by column, and its notes.
func summarise(t *testing.T, sweep string) (runs []map[string]string, lines map[string]map[string]string, notes string) {
	t.Helper()
	csv, notes, _ := call(t, sweep+" --summary")
	lines = map[string]map[string]string{}
	for _, line := range rows(csv) {
		lines[line["column"]] = line
	}
	return rows(edem(t, sweep)), lines, notes
}

func TestSummaryCountsRunsBeyondRange(t *testing.T) {
	for _, flags := range []string{" --ticks 6100", " --ticks 2590 --set update=quantile --set update_quantile=10"} {
		runs, lines, notes := summarise(t, "sweep run6 --seeds 1-11"+wild+flags)
		var levels []float64
		empty, sum := 0, 0.0
		for _, run := range runs {
			level := table.Number(run["log10_outcome"])
			levels, sum = append(levels, level), sum+level
			if run["outcome"] == "" {
				empty++
			}
		}
		slices.Sort(levels)
		if empty < 1 || empty > 5 {
			t.Fatalf("%s: %d runs are out of range: %v", flags, empty, levels)
		}
		for _, column := range []string{"outcome", "value_over_true"} {
			for field, want := range map[string]float64{"median": levels[5], "geomean": sum / 11} {
				if got := math.Log10(table.Number(lines[column][field])); !(math.Abs(got-want) < 1e-7) {
					t.Errorf("%s: the %s of %s is 10^%v, want 10^%v", flags, field, column, got, want)
				}
			}
		}
		for column, line := range lines {
			if line["n"] != "11" && !strings.HasPrefix(column, "regime=") {
				t.Errorf("%s: %v", flags, line)
			}
		}
		overflow := levels[0] > 0
		if overflow != (lines["outcome"]["mean"] == "") || !strings.Contains(notes, "cannot be written as a float64") {
			t.Errorf("%s: %v, %s", flags, lines["outcome"], notes)
		}
	}
	_, lines, _ := summarise(t, "sweep run6 --seeds 1-2 --ticks 4000 --set update=quantile --set update_quantile=10"+wild)
	if line := lines["outcome"]; line["n"] != "2" || line["median"] != "" {
		t.Errorf("with every run out of range: %v", line)
	}
	_, lines, _ = summarise(t, "sweep run6 --seeds 1-11 --ticks 6100 --set avm=mean"+wild)
	if line := lines["ibuyer_profit"]; line["n"] != "11" || line["median"] != "" {
		t.Errorf("with some profits out of range: %v", line)
	}
}

func TestAColumnThatACellLacksIsNotOutOfRange(t *testing.T) {
	csv, notes, _ := call(t, "sweep run6 --ticks 40 --vary fair_spread=0,10 --summary")
	if strings.Contains(csv, "\n0,max_value") || !strings.Contains(csv, "\n10,max_value,1,") || notes != "" {
		t.Errorf("%s%s", notes, csv)
	}
}

func TestRunsWithoutAValueAreToldOf(t *testing.T) {
	t.Chdir(t.TempDir())
	const sweep = "sweep run6 --set buyers=2 --vary ticks=0,20 --seeds 1-20"
	runs, lines, notes := summarise(t, sweep)
	unsold := len(slices.DeleteFunc(runs[20:], func(run map[string]string) bool { return run["total_sales"] != "0" }))
	line := lines["mean_time_on_market"]
	if unsold == 0 || table.Number(line["missing"]) != float64(unsold) || !strings.Contains(notes, "have no mean_time_on_market") {
		t.Errorf("%d runs have no sale: %v, %s", unsold, line, notes)
	}
	edem(t, sweep+" --plot a.svg --plot-column mean_time_on_market")
	if !strings.Contains(read(t, "a.svg"), "Runs left out") {
		t.Error("the figure does not say so")
	}
}

func TestOnlyASkewedOutcomeGetsAWarning(t *testing.T) {
	for sweep, want := range map[string]bool{
		"sweep run8 --seeds 1-10": true, "sweep run1 --ticks 500 --seeds 1-10": false, "sweep run8": false,
	} {
		if _, _, notes := summarise(t, sweep); strings.Contains(notes, "read geomean") != want {
			t.Errorf("%s: %q", sweep, notes)
		}
	}
}

func TestASkewedMeanHasNoInterval(t *testing.T) {
	for preset, has := range map[string]bool{"run1": true, "run8": false} {
		outcome := rows(edem(t, "sweep "+preset+" --seeds 1-10 --summary"))[0]
		if (outcome["mean_low"] != "") != has || outcome["mean"] == "" || outcome["geomean_low"] == "" {
			t.Errorf("%s: %v", preset, outcome)
		}
	}
}
