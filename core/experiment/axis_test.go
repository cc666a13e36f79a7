package experiment

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
)

func scenario(t testing.TB, link string) core.Scenario {
	t.Helper()
	s, _, err := core.ParseLink("preset=" + link)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func wantRefusal(t *testing.T, input string, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", input, err, want)
	}
}

var axes = map[string]string{
	"sigma=0.1:0.3:0.1":        "0.1 0.2 0.3",
	"balancer=-0.3:0.3:0.15":   "-0.3 -0.15 0 0.15 0.3",
	"Sigma = 30% : 10% : -10%": "30 20 10",
	"sigma=0,1:0,35:0,1":       "0.1 0.2 0.3",
	"sigma=7:7:1":              "7",
	"sigma=0:2e-7:1e-7":        "0 1e-07 2e-07",
	"buyers=200, 20.0,5":       "200 20 5",
	"sigma=0,5;1,5":            "0.5 1.5",
}

func TestAxisValues(t *testing.T) {
	for text, want := range axes {
		a, err := ParseAxis(scenario(t, "run6"), text)
		var got []string
		for i := range a.Len() {
			got = append(got, a.Value(i))
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestAxisRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"sigma":                              "gives no values",
		"sigma=":                             "not a number",
		"sigam=1":                            `did you mean "sigma"`,
		"market=a,b":                         "cannot be varied",
		"seed=1,2":                           "--seeds",
		"sigma=1:2":                          "FROM:TO:STEP",
		"sigma=1:2:0":                        "must not be 0",
		"sigma=2:1:1":                        "change the step's sign",
		"sigma=5,5.0":                        "given twice",
		"sigma=1:2:nan":                      "the step",
		"patience=1:5:0.5":                   "whole number",
		"patience=500,1,000":                 "ambiguous",
		"accept_rule=1:2:1":                  "takes no range",
		"sigma=0:1e18:1e-9":                  "out of range",
		"demand_intercept=0:1e12:1e-9":       "too many values",
		"sigma=1:1.0000000000000004:2.2e-17": "15 digits",
	} {
		_, err := ParseAxis(scenario(t, "run1"), text)
		wantRefusal(t, text, err, want)
	}
}

func TestAKeysWordIsNoEndOfARange(t *testing.T) {
	for _, text := range []string{"balancer_demand=same:1:0.5", "balancer_demand=-1:same:0.5", "balancer_demand=0:1:same"} {
		_, err := ParseAxis(scenario(t, "run6"), text)
		wantRefusal(t, text, err, "as in balancer_demand=same,0,1")
	}
}

func TestSeeds(t *testing.T) {
	seeds, err := ParseSeeds("9, 1-3,4,4294967295,0")
	var got []int
	for i := range seeds.Len() {
		got = append(got, seeds.At(i))
	}
	if err != nil || !slices.Equal(got, []int{0, 1, 2, 3, 4, 9, 4294967295}) || seeds.String() != "0-4,9,4294967295" {
		t.Errorf("got %v as %q, %v", got, seeds, err)
	}
	for text, want := range map[string]string{
		"": "not a seed", "-1": "not a seed", "4294967296": "not a seed", "1-1,000": "not a seed",
		"5-1": "backwards", "1-5,3": "seed 3 is given twice",
	} {
		_, err := ParseSeeds(text)
		wantRefusal(t, text, err, want)
	}
}

func FuzzParseAxis(f *testing.F) {
	for text := range axes {
		f.Add(text)
	}
	f.Add("fair_value=1e-300:1e300:1e299")
	s := scenario(f, "run6")
	f.Fuzz(func(t *testing.T, text string) {
		a, err := ParseAxis(s, text)
		if err != nil {
			wantRefusal(t, text, err, "")
			return
		}
		back, err := ParseAxis(s, a.String())
		if err != nil || back.Len() != a.Len() || a.Len() < 1 || a.Len() > maxRuns {
			t.Fatalf("%d values became %q: %v", a.Len(), a, err)
		}
		for _, i := range a.landmarks() {
			value := a.Value(i)
			if standard, err := a.Param().Parse(value); standard != value || back.Value(i) != value || i > 0 && a.Value(i-1) == value {
				t.Fatalf("value %d is %q: %v", i, value, err)
			}
		}
	})
}

func FuzzParseSeeds(f *testing.F) {
	f.Add("1-10,12, 11")
	f.Fuzz(func(t *testing.T, text string) {
		seeds, err := ParseSeeds(text)
		if err != nil {
			return
		}
		back, err := ParseSeeds(seeds.String())
		last := strconv.Itoa(seeds.At(seeds.Len() - 1))
		if err != nil || back.Len() != seeds.Len() || !strings.HasSuffix(back.String(), last) {
			t.Fatalf("%q became %q: %v", text, back, err)
		}
	})
}

func TestAnAxisOfSumsReadsBackThoughItsNumbersLookLikeThousands(t *testing.T) {
	s, _ := core.NewScenario("mortgage")
	for _, text := range []string{"income=45.6780,50", "income=45:46:0.375", "income=50:45:-1.1110"} {
		axis, err := ParseAxis(s, text)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := ParseAxis(s, axis.String()); err != nil || back.Value(0) != axis.Value(0) || back.Len() != axis.Len() {
			t.Errorf("%s became %s: %v", text, axis, err)
		}
	}
}
