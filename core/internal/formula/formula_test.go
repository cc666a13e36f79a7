package formula

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

var scope = Scope{Numbers: []string{"estimate", "trend", "zero", "σ", "missing"}, Lists: []string{"bids", "winners"}}

var bids = []float64{4, 1, 10, 2}

type draws int

func (d *draws) Unit() float64 {
	*d++
	return float64(*d%16) / 16
}

// inputs have no winners, and random numbers that count their own draws.
func inputs() *Inputs {
	in := &Inputs{Numbers: []float64{1.5, -0.25, 0, 15, math.NaN()}, Lists: make([]List, 2), Chance: new(draws)}
	in.Lists[0].Set(Values{All: slices.Clone(bids)})
	return in
}

func run(text string) (float64, error) {
	program, err := Compile(text, scope)
	if err != nil {
		return 0, err
	}
	return program.Run(inputs())
}

func TestWorkedExamples(t *testing.T) {
	nothing := math.NaN()
	for text, want := range map[string]float64{
		"estimate * (1 + 2 * trend)": 0.75, "1 + 2 * 3 ^ 2": 19, "10 - 3 - 2": 5, "12 / 3 / 2": 2, ".5e1 + 2.": 7,
		"-2^2": -4, "(-2)^2": 4, "2^3^2": 512, "2^-1": 0.5, "2^-1 * 4": 2, "2 * -3": -6, "--+2": 2, "9^0.5": 3, "0^0": 1, "0^1.5": 0,
		"(-1)^2001": -1, "(-1)^2002": 1, "3 × σ − 1 ≥ 44": 1, "1\n+\u00a01": 2,
		"1 < 2": 1, "2 <= 1": 0, "1 + 1 == 2": 1, "1 != 1": 0, "1 < 2 and 3 > 2": 1, "1 or 0 and 0": 1, "not 1 > 2": 1, "not 0 and 0": 0,
		"5 and 7": 1, "zero > 0 and 1 / zero > 1": 0, "1 or 1 / zero": 1, "if(zero, 1 / zero, 3)": 3,
		"min(3, 1, 2)": 1, "max(3, 1)": 3, "abs(trend)": 0.25, "sqrt(16)": 4, "exp(0)": 1, "log(1)": 0, "clamp(σ, 0, 10)": 10,
		"mean(bids)": 4.25, "median(bids)": 3, "quantile(bids, 25)": 1.75, "min(bids)": 1, "max(bids)": 10, "count(bids)": 4,
		"random() + 100 * random()": 12.5625, "if(1, 0, random()) + random()": 0.0625, "min(exp(1000), 2)": 2,

		"mean(winners)": nothing, "max(winners)": nothing, "0 * median(winners)": nothing, "missing ^ 0": nothing, "missing / 0": nothing,
		"missing > 1": nothing, "not missing": nothing, "if(missing, 1, 2)": nothing, "max(missing, 1)": nothing,
		"clamp(1, missing, 2)": nothing, "quantile(bids, missing)": nothing, "1 and missing": nothing, "0 and missing": 0,
		"if(count(winners) == 0, 0.99, mean(winners))": 0.99,
	} {
		if got, err := run(text); err != nil || math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestPowersAgreeWithTheStandardLibrary(t *testing.T) {
	for _, base := range []float64{0.9, 1.001, 1.2, -1.1} {
		for _, exponent := range []float64{-2001, -37, -0.3, 1.0 / 3, 2.5, 12, 1024, 1025} {
			got, cause := raise(base, exponent)
			if want := math.Pow(base, exponent); math.IsNaN(want) != (cause != "") || math.Abs(got/want-1) > 1e-12 {
				t.Errorf("%v^%v = %v (%s), want %v", base, exponent, got, cause, want)
			}
		}
	}
}

// Each mistake is marked between « and ».
func TestAMistakeIsMarkedAndExplained(t *testing.T) {
	for marked, cause := range map[string]string{
		" «»": "empty", "1 +«»": "ends where", "1 + «*» 2": `before "*"`, "(«)»": `before ")"`, "max(1,«)»": `before ")"`,
		"2 * «(»1 + 2": "never closed", "1«)»": "never opened", "2«estimate»": "an operator", "0«,»5": "with a point",
		"(0«,»5)": "with a point", "1 < 2 «<» 3": "chained", "1 + «not» 2": "brackets", "1 «not» 2": "an operator",
		"2 «**» 3": "write ^", "σ «=» 2": "write ==", "5«%»": "0.05", "«\"»a\"": "not part", "σ«.»a": "not part", "«1e999»": "too large",
		"σ * «estimat»": `did you mean "estimate"`, "«meen»(bids)": `did you mean "mean"`, "«bids» + 1": "mean(bids)",
		"«random» < 1": "write random()", "«trend»(2)": "trend * (", "«if»(1, 2)": "if(test, this, that)", "«min»()": "min(list)",
		"mean(«trend»)": "bids or winners", "mean(«winner»)": `did you mean "winners"`, "min(«3»)": "min(a, b", "max(«bids», 1)": "a list",

		"σ «/» zero": "by zero", "zero «^» -1": "by zero", "«sqrt»(trend)": "square root", "«log»(zero)": "logarithm",
		"trend «^» 0.5": "whole powers", "«exp»(1000)": "too large", "0 * (exp(999) «-» exp(999))": "too large",
		"«clamp»(1, 3, 2)": "low end", "«quantile»(bids, 101)": "0 to 100", "if(1 «/» zero > 1, 2, 3)": "by zero",
	} {
		before, rest, _ := strings.Cut(marked, "«")
		within, after, _ := strings.Cut(rest, "»")
		want := Place{utf8.RuneCountInString(before), utf8.RuneCountInString(before + within)}
		_, err := run(before + within + after)
		if m, ok := errors.AsType[*Mistake](err); !ok || m.Place != want || !strings.Contains(m.Cause, cause) {
			t.Errorf("%s: %v; want %q", marked, err, cause)
		}
	}
}

func TestOnlyAnUnknownNumberCouldBeAKnob(t *testing.T) {
	for text, want := range map[string]string{"1 + chase * other": "chase", "chase(1)": "", "mean(chase)": "", "bids": "", "log": ""} {
		_, err := Compile(text, scope)
		if m, ok := errors.AsType[*Mistake](err); !ok || m.Unknown != want {
			t.Errorf("%s: %#v", text, err)
		}
	}
}

func TestSizeIsBounded(t *testing.T) {
	nest := func(open, shut string) func(int) string {
		return func(n int) string { return strings.Repeat(open, n) + "1" + strings.Repeat(shut, n) }
	}
	for _, limit := range []struct {
		most int
		text func(int) string
	}{
		{64, nest("(", ")")}, {64, nest("abs(", ")")}, {64, nest("-", "")}, {64, nest("not ", "")}, {64, nest("1^", "")},
		{4000, func(n int) string { return strings.Repeat("σ+", 1999) + "σ" + strings.Repeat(" ", n-3999) }},
	} {
		if _, err := run(limit.text(limit.most)); err != nil {
			t.Errorf("%.10s…: %v", limit.text(limit.most), err)
		}
		if _, err := run(limit.text(limit.most + 1)); err == nil || !strings.Contains(err.Error(), "at most") {
			t.Errorf("%.10s…, one further: %v", limit.text(limit.most), err)
		}
	}
}

func TestAProgramRunsAgainOnNewInputsWithoutGarbage(t *testing.T) {
	program, err := Compile("(median(bids) + mean(bids)) / σ + zero * σ", scope)
	if err != nil || !slices.Equal(program.Reads, []int{3, 2}) {
		t.Fatal(program, err)
	}
	in, next := inputs(), []float64{9, 1, 2}
	in.Numbers[3] = 0
	if _, err := program.Run(in); err == nil {
		t.Error("it divides by zero")
	}
	in.Numbers[3] = 2
	garbage := testing.AllocsPerRun(10, func() {
		in.Lists[0].Set(Values{All: next})
		if got, err := program.Run(in); got != 3 || err != nil {
			t.Error(got, err)
		}
	})
	if garbage > 0 || next[0] != 9 {
		t.Errorf("%v allocations, and the list is now %v", garbage, next)
	}
}

func FuzzCompile(f *testing.F) {
	for _, text := range []string{"if(σ > 2 and not zero, quantile(bids, 50) ^ -2, clamp(random(), 0, 1))", "((1", "\xff", "1e", "min(,)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := run(text)
		m, marked := errors.AsType[*Mistake](err)
		if math.IsInf(got, 0) || marked != (err != nil) || marked && (m.From < 0 || m.To < m.From || m.To > utf8.RuneCountInString(text)) {
			t.Errorf("%q gives %v, %#v", text, got, err)
		}
	})
}

func BenchmarkTenOperations(b *testing.B) {
	program, _ := Compile("estimate * (1 + 0.5 * trend) * if(σ < 20, 1 - zero / 2, 1) + σ / 100 - 0.15", scope)
	for in := inputs(); b.Loop(); {
		_, _ = program.Run(in)
	}
}
