package cli

import (
	"strings"
	"testing"
)

func TestTextWithTwoReadingsIsRefusedWithBothSpellings(t *testing.T) {
	t.Chdir(t.TempDir())
	refused := map[string]string{
		"sweep run6|--at|100 200":                    "write 100200; a list is written 100,200",
		"sweep run6|--at|5:5:30":                     "write 5:30:5, and otherwise list the values, 5",
		"sweep run6|--vary|buyers=10 200,30":         "write 10200; a list is written 10,200",
		"sweep run6|--vary|sigma=5:5:30":             "write 5:30:5, and otherwise list the values, 5",
		"sweep run6|--vary|balancer=-1:0.5:1":        "write -1:1:0.5, and otherwise list the values, -1,0",
		"sweep run6|--vary|sigma=5,10:20:5":          "write 5.10\n",
		"sensitivity run6|--vary|sigma=1:5,10":       "write 5.10\n",
		"sweep #run6&vary.sigma=5:5:30":              "write 5:30:5",
		"sweep #run6&vary.buyers=100%20200":          "write 100200",
		"sweep run6|--seeds|1-1,500":                 "write 1-1500 or '1-1, 500'",
		"sweep run6|--summary|--seeds|10":            "write 1-10 or 10-10",
		"sweep run6|--at|1,500,000":                  "write thousands without them",
		"paper|--seeds|1-2,500":                      "write 1-2500 or '1-2, 500'",
		"sweep run6|--summary|--baseline|sigma=5,10": "write 5.10",
		"run run6|--ticks|100 200":                   "write 100200",
		"run run6|--ticks|100,200,300":               "write 100200300",
		"run run6|--every|100 200":                   "write 100200",
		"run run6|--set|buyers=100 200":              "write 100200; for a list, give edem sweep --vary buyers=100,200",
		"run credit-ceiling|--set|income=50.125":     "write 50125 or 50.1250",
		"search run6|--vary|sigma=1:2|--runs|1 200":  "write 1200",
		"film run6|--out|a.gif|--to|1 200":           "write 1200",
	}
	for _, command := range strings.Fields("run sweep sensitivity search fit presets") {
		refused[command+" run6|--set|sigma=5,10"] = "write 5.10; for a list, give edem sweep --vary sigma=5,10"
	}
	refused["film run6|--out|a.gif|--set|knobs.k=5,10"] = "write 5.10"
	for line, want := range refused {
		if stderr, status := callWords(t, line); status != 2 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d and %q, want %q", line, status, stderr, want)
		}
	}
	for _, line := range []string{
		"sweep run6|--at|1 000,2 000", "sweep run6|--ticks|1 000|--vary|sigma=0,5;1,5", "sweep run6|--ticks|1|--seeds|1-2, 500",
		"sweep run6|--ticks|0|--seeds|1-2,101-102", "presets run6|--set|name=1,5|--set|rules.bid=max(estimate, 1)",
		"sweep #v=1&preset=run6&ticks=1&vary.sigma=5:5:30&seeds=1-1&end",
		"sweep #v=1&preset=credit-ceiling&ticks=1&warm_up=0&vary.income=45.678,50000&seeds=1-1&end",
	} {
		if stderr, status := callWords(t, line); status != 0 {
			t.Errorf("%s: %s", line, stderr)
		}
	}
}

// callWords takes a command and its scenario, and then words that bars part.
func callWords(t *testing.T, line string) (stderr string, status int) {
	words := strings.Split(line, "|")
	var out, messages strings.Builder
	status = Main(t.Context(), append(strings.Fields(words[0]), words[1:]...), nil, &out, &messages)
	return messages.String(), status
}

func TestARecordKeepsTheReadingThatItWasWrittenWith(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.toml", "preset = 'run6'\nticks = 1\n[provenance]\ncommand = 'sweep'\nseeds = '1-2,500'\nvary = ['sigma=5:5:30']")
	if got := pick(edem(t, "sweep a.toml"), "sigma", "seed"); got != "5/1 5/2 5/500" {
		t.Errorf("got %s", got)
	}
}

func TestHorizonsAreRefusedWhereAFormulaReadsTheLength(t *testing.T) {
	wantFailure(t, "sweep run6 --set rules.bid=estimate*(1+tick/ticks) --at 20,40", 2, "write --vary ticks=20,40")
}
