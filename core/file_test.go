package core

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

const cleanFile = `format = 1
name = "Café"
market = "equilibrium"
ticks = 12000
sigma = 5.5
accept_rule = "prose"

[[shocks]]
tick = 3000
demand_intercept = 50
`

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want, err := ParseScenario("clean", []byte(cleanFile))
	if err != nil || want.Name() != "Café" || want.Ticks() != 12000 || want.GetAt("demand_intercept", 3000) != "50" {
		t.Fatalf("got %s, %v", want.TOML(), err)
	}
	for _, change := range [][]string{
		{"format", "\ufeffformat", "\n", "\r\n"},
		{"é", "\xe9"},
		{"market", "  MARKET ", "equilibrium", " Equilibrium", "shocks", "Shocks", "tick =", "TICK=", "prose", "PROSE"},
		{"12000", `"12000"`, "3000", "3000.0", "5.5", "'5,5 %'"},
		{"12000", "12_000", "3000", "3 000", "5.5", "5,5", `"prose"`, "prose"},
		{"format = 1\n", "", "demand_intercept", "demand-intercept", "[[shocks]]", "[shocks]"},
		{"[[shocks]]\n", "shocks = [{", "3000\n", "3000, ", "50\n", "50}]"},
		{`market = "equilibrium"`, `preset = "run5b"`},
	} {
		file := strings.NewReplacer(change...).Replace(cleanFile)
		if got, err := ParseScenario("saved", []byte(file)); err != nil || !got.Equal(want) {
			t.Errorf("%q: %v", change, err)
		}
	}
}

func TestFileErrorsNameThePlaceAndCause(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"12000", "1,500", `f.toml:4: ticks: "1,500" is ambiguous`},
		{"sigma = 5.5", "sigma = 5\nSigma = 6", `f.toml:6: "sigma" is given twice, here and on line 5`},
		{"sigma", "sigam", `f.toml:5: unknown key "sigam" (did you mean "sigma"?)`},
		{"5.5", "nan", `f.toml:5: sigma: "nan" is not a finite number; it must be a number from 0 to 99`},
		{"5.5", "[5]", "f.toml:5: sigma: this key takes one value"},
		{"sigma", "epoch", "f.toml:5: epoch: this key belongs to the speculative market"},
		{"sigma = 5.5", "demand_slope = 0.5", "f.toml:5: supply_slope: supply and demand never cross"},
		{"sigma = 5.5", "demand_intercept = 0", "f.toml:5: demand_intercept: supply and demand cross at a price of 0"},
		{"sigma = 5.5", "width = 1", "only 32 homes"},
		{"format = 1", "format = 3\nfuture = 1", "f.toml:1: format: format 3 is newer"},
		{`market = "equilibrium"`, "", "f.toml: market: this key is missing"},
		{"[[shocks]]", "[[shock]]", `f.toml:8: unknown key "shock" (did you mean "shocks"?)`},
		{"tick = 3000", "", "f.toml:8: shocks: each shock needs"},
		{"3000", "-1", "f.toml:9: tick: -1 is out of range"},
		{"demand_intercept", "width", "f.toml:10: width: in the shock at tick 3000, this key cannot change"},
		{"= 50", "= 50\n[[shocks]]\ntick = 10\nsupply_slope = -1", "f.toml:13: supply_slope: in the shock at tick 10"},
		{cleanFile, "", "f.toml: the file is empty"},
	} {
		_, err := ParseScenario("f.toml", []byte(strings.Replace(cleanFile, c.old, c.new, 1)))
		if _, ok := errors.AsType[*InputError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.new, err, c.want)
		}
	}
}

// bytesAllocated counts garbage too, so it bounds the peak.
func bytesAllocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestFilesPastALimitAreRefusedCheaply(t *testing.T) {
	const start, size = "market = 'speculative'\n", 16<<20 - 100
	for name, file := range map[string]string{
		"shocks":      start + strings.Repeat("[[shocks]]\ntick=1\nsigma=1\n", maxShocks+1),
		"list":        start + "sigma = [" + strings.Repeat("1,", size/2),
		"name":        start + "name = '" + strings.Repeat("\x80", size) + "'",
		"number":      start + "sigma = " + strings.Repeat("\x80", size),
		"code page":   start + "\r\nsigma = 1," + strings.Repeat("\x80", size),
		"groups":      start + "sigma = 1" + strings.Repeat(",000", size/4),
		"market":      "market = " + strings.Repeat("A", size),
		"preset":      "preset = " + strings.Repeat("\x80", size),
		"huge world":  start + "width = 1e9",
		"many agents": start + "buyers = 999999\nsellers = 2",
	} {
		data := []byte(file)
		var err error
		if spent := bytesAllocated(func() { _, err = ParseScenario("f", data) }); err == nil || len(err.Error()) > 500 || spent > 100<<20 {
			t.Errorf("%s: allocated %d MB, and said %.600v", name, spent>>20, err)
		}
	}
}

func FuzzParseScenario(f *testing.F) {
	f.Add([]byte(cleanFile))
	f.Add([]byte("market='speculative'\nname=\"<img> \\\"\\u0000\\n=1+1\"\nfair_value=1e-300\nshocks=[{tick=1,sigma=1},{tick=1,sigma=2}]"))
	for _, p := range Presets() {
		f.Add(presetWith(f, p.Name).TOML())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := ParseScenario("f", data)
		if err != nil {
			if _, ok := errors.AsType[*InputError](err); !ok {
				t.Fatalf("%T: %v", err, err)
			}
			return
		}
		if back, err := ParseScenario("f", s.TOML()); err != nil || !back.Equal(s) {
			t.Fatalf("changed in a file (%v):\n%s", err, s.TOML())
		}
		if err := toml.Unmarshal(s.TOML(), new(map[string]any)); err != nil {
			t.Fatalf("wrote what is not TOML: %v", err)
		}
		if back, _, err := ParseLink(s.Link(-1)); err != nil || !back.Equal(s) {
			t.Fatalf("changed in a link (%v): %s", err, s.Link(-1))
		}
	})
}
