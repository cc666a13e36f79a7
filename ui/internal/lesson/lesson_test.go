package lesson

import (
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"edem/core"
	"edem/core/experiment"
)

const sample = `format = 1
lesson = "Café prices"

[[steps]]
run = "#preset=run6&seed=1&tick=3000"
compare = "run7-revert"
text = "Guesses miss by {sigma}%, with a response of {compare.balancer} beside."
question = "How high?"
answers = ["Low", "High", "Sky high"]
bounds = [2, 1000]
explain = "{ratio} times at tick {tick}, with {n_buyers} buyers; {compare.ratio} beside."
controls = ["sigma"]
`

func finished(s core.Scenario) Run {
	sim, _ := core.NewSimulation(s)
	sim.Watch()
	sim.Advance(s.Ticks())
	return Run{Simulation: sim}
}

func TestTheRunPicksTheAnswerAndFillsInTheNumbers(t *testing.T) {
	l, err := Parse("sample", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	step := &l.Steps[0]
	if got := step.Before(step.Text); got != "Guesses miss by 15%, with a response of 1 beside." {
		t.Errorf("text = %q", got)
	}
	want := Outcome{1, "424 times at tick 3,000, with 20 buyers; 4.5 beside."}
	if got := step.Conclude(Runs{finished(step.Run), finished(step.Compare)}); got != want {
		t.Errorf("outcome = %+v, want %+v", got, want)
	}
}

func TestALessonReadsTheSameHoweverItWasSaved(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(sample)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want, _ := Parse("f", []byte(sample))
	for name, data := range map[string]string{
		"byte-order mark": "\ufeff" + sample,
		"UTF-16":          string(wide),
		"Windows-1252":    strings.ReplaceAll(sample, "é", "\xe9"),
		"foreign comment": "# \xe2\xfb\xf1\xee\xea\xee\n" + strings.ReplaceAll(sample, "é", "\xe9"),
		"CRLF":            strings.ReplaceAll(sample, "\n", "\r\n"),
		"letter case": strings.NewReplacer(
			"[[steps]]", "[[Steps]]", "question", "QUESTION", `"sigma"`, `"Sigma"`, "run7", "Run7",
		).Replace(sample),
		"stray spaces":   strings.NewReplacer(" = ", "\t =  ", `"How`, `" How`, "\n", " \n  ").Replace(sample),
		"quoted numbers": strings.NewReplacer("[2, 1000]", `["2", 1000.0]`, "format = 1", `format = "1.0"`).Replace(sample),
	} {
		got, err := Parse("f", []byte(data))
		if err != nil || !reflect.DeepEqual(got, want) || !Is([]byte(data)) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
	if s, _ := core.Preset("run5a"); Is(s.TOML()) {
		t.Error("a scenario was taken for a lesson")
	}
}

func TestAFaultIsNamedWithItsLine(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"format = 1", "format = 3\nnovelty = 1", "f:1: format: format 3 is newer"},
		{"question", "qestion", `f:8: qestion: unknown key (did you mean "question"?)`},
		{"question = \"How high?\"\n", "", "f:4: question: this key is missing"},
		{"run7-revert", "run7-revrt", `f:6: compare: `},
		{"run7-revert", "run1", "f:6: compare: this is the equilibrium market"},
		{"controls", "chart = 'No such chart'\ncontrols",
			`f:12: chart: "No such chart" is not known here; there are Price against fair value, Buyers and sellers`},
		{"controls", "chart = 'Supply and demand'\ncontrols", `f:12: chart: "Supply and demand" is not known`}, // another market's
		{"[2, 1000]", "[2]", "f:10: bounds: 3 answers need 2 bounds"},
		{"[2, 1000]", "[9, 2]", "f:10: bounds: they must rise"},
		{"[2, 1000]", `[2, "1,500"]`, `f:10: bounds: "1,500"`},
		{"{ratio} times", "{ratoi} times", `f:11: explain: "ratoi" is not known here (did you mean "ratio"?)`},
		{"How high?", "Is it {ratio}?", "f:8: question: {ratio} is a result"},
		{"compare = \"run7-revert\"\n", "", `f:6: text: "compare.balancer" is not known`},
		{"controls", "explain = \"again\"\ncontrols", "f:12: "},
		{"How high?", "\xca\xe0\xea \xe2\xfb\xf1\xee\xea\xee?", "f:8: this text is in an encoding that cannot be told"}, // Windows-1251
		{"How high?", strings.Repeat("x", 5000), "f:8: question: this is too long"},
	} {
		_, err := Parse("f", []byte(strings.Replace(sample, c.from, c.to, 1)))
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("with %.30q: %v; want %s", c.to, err, c.want)
		}
	}
}

func TestAChartAndAnOverlayAreFoundInAnyLetterCase(t *testing.T) {
	l, err := Parse("f", []byte(sample+"chart = 'all bids AND winning bids'\noverlay = 'best bid TO ask'"))
	if err != nil || l.Steps[0].Chart != "bids" || l.Steps[0].Overlay != "bid" {
		t.Errorf("%+v, %v", l, err)
	}
}

func TestABoundWithAPercentSignIsPercentForEveryMeasure(t *testing.T) {
	lesson := func(format int, measure, bounds string) (*Lesson, error) {
		return Parse("f", fmt.Appendf(nil, "format = %d\nlesson = 'x'\n[[steps]]\nrun = 'rate-rise&warm_up=40'\n"+
			"compare = 'credit-ceiling&ticks=1'\nquestion = '?'\nanswers = ['a', 'b', 'c']\nexplain = '{worst_fall_pct%%}'\n"+
			"measure = '%s'\nbounds = [%s]", format, measure, bounds))
	}
	var runs Runs
	for measure, bounds := range map[string]string{
		"worst_fall_pct": "'10%', '40%'", "worst_fall_pct%": "'10%', '40 %'", "ownership_pct": "50, '80%'", "ltv_cap": "'80%', '95%'",
		"comp_weight": "'40%', '60%'", "deviation": "'50%', '150%'", "value_over_true": "'150%', '250%'",
		"compare.ownership_pct": "'60%', '70%'",
	} {
		for format := 1; format <= 2; format++ {
			l, err := lesson(format, measure, bounds)
			if err != nil {
				t.Fatal(err)
			}
			if runs.Run.Simulation == nil {
				runs = Runs{finished(l.Steps[0].Run), finished(l.Steps[0].Compare)}
			}
			if got := l.Steps[0].Conclude(runs); got.Answer != 1 || !regexp.MustCompile(`^2\d(\.\d)?%$`).MatchString(got.Explanation) {
				t.Errorf("format %d: %s between %s gives %+v", format, measure, bounds, got)
			}
		}
	}
	for bounds, want := range map[string]string{"'10%', '40%'": "price_index is not", "150.000, 250.000": "write 150000 or 150"} {
		if _, err := lesson(2, "price_index", bounds); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", bounds, err)
		}
		if _, err := lesson(1, "price_index", bounds); err != nil {
			t.Errorf("%s in format 1: %v", bounds, err)
		}
	}
}

func TestTheSigmaInForceIsInPercent(t *testing.T) {
	l, err := Parse("f", []byte("lesson = 'x'\n[[steps]]\nrun = 'run6&ticks=1'\nquestion = '?'\nanswers = ['a', 'b', 'c']\n"+
		"explain = '{current_epsilon%}'\nmeasure = 'current_epsilon'\nbounds = ['10%', '20%']"))
	if err != nil {
		t.Fatal(err)
	}
	if got := l.Steps[0].Conclude(Runs{Run: finished(l.Steps[0].Run)}); got != (Outcome{1, "15%"}) {
		t.Errorf("got %+v", got)
	}
}

func TestALessonOfFormat1KeepsItsWarmUpAndItsChart(t *testing.T) {
	kept, err := os.ReadFile("testdata/format1-mortgage.toml")
	if err != nil {
		t.Fatal(err)
	}
	l, err := Parse("f", kept)
	if err != nil {
		t.Fatal(err)
	}
	step := &l.Steps[0]
	got := step.Conclude(Runs{finished(step.Run), finished(step.Compare)})
	if got != (Outcome{1, "To 207,000, by 23.2%, against 288,000."}) || step.Chart != "limits" {
		t.Errorf("outcome = %+v, with the chart %q", got, step.Chart)
	}
}

func TestGrowthIsTheCommandLines(t *testing.T) {
	for _, link := range []string{"preset=run3&ticks=2000", "preset=run6&ticks=130", "preset=construction&ticks=900"} {
		s, _, _ := core.ParseLink(link)
		seeds, _ := experiment.ParseSeeds("1")
		sweep, _ := experiment.ParseSweep(s, seeds)
		result, err := experiment.Runner{}.Run(t.Context(), sweep, 0)
		if err != nil {
			t.Fatal(err)
		}
		want := result.Values[slices.IndexFunc(sweep.Columns(), func(c core.Column) bool { return c.Name == "growth_per_epoch_pct" })]
		if got := 100 * (Runs{Run: finished(s)}).quantity("growth").value; want == 0 || math.Abs(got-want) > 1e-9 {
			t.Errorf("%s: a lesson says %v%%, and a sweep %v%%", link, got, want)
		}
	}
}

func TestNoBuiltInExplanationQuotesANumberOfItsOwn(t *testing.T) {
	formula, digit := strings.NewReplacer("σ(n − 1)/(n + 1)", ""), regexp.MustCompile(`\d`)
	for _, l := range All() {
		for _, step := range l.Steps {
			for _, text := range []string{step.Text, step.Watch, step.Explain, step.Try} {
				if digit.MatchString(formula.Replace(fill(text, func(string) string { return "" }))) {
					t.Errorf("%s: %q", l.Name, text)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("lesson=x\nsteps=[1,[2],{run=run6}]"))
	f.Add([]byte("lesson=x\n[[steps]]\nrun=''\nquestion={\nanswers=[a,b]\nbounds=1\nexplain='{}{'"))
	f.Fuzz(func(t *testing.T, data []byte) {
		l, err := Parse("f", data)
		if err != nil {
			if _, ok := errors.AsType[*core.InputError](err); !ok {
				t.Fatalf("%T: %v", err, err)
			}
			return
		}
		for _, step := range l.Steps {
			if step.Run.Ticks() < 1 || len(step.Answers) != len(step.Bounds)+1 || !(step.Speed > 0) {
				t.Fatalf("accepted %+v", step)
			}
			step.Before(step.Text)
		}
	})
}

// Teachers copy the guide's example, and the file is a lesson as format 1 wrote it.
func TestTheGuidesExampleAndFormat1Open(t *testing.T) {
	guide, err := os.ReadFile("../../../docs/guide.md")
	kept, keptErr := os.ReadFile("testdata/format1.toml")
	err = errors.Join(err, keptErr)
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(guide), "```toml\n")
	example, _, _ = strings.Cut(example, "```")
	for _, text := range []string{example, string(kept)} {
		l, err := Parse("f", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		step := &l.Steps[0]
		got := step.Conclude(Runs{finished(step.Run), finished(step.Compare)})
		if got != (Outcome{1, "It reaches 7.86 times fair value, against 424."}) {
			t.Errorf("outcome = %+v", got)
		}
	}
}
