package app

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"edem/ui/internal/app/base"
)

func TestAFilesNameKeepsAnyScriptAndIsSafeEverywhere(t *testing.T) {
	for title, want := range map[string]string{
		"Marché à Zürich":        "marché-à-zürich",
		"Marche\u0301":           "marche\u0301",
		"Рынок жилья":            "рынок-жилья",
		"住宅市場 2026":              "住宅市場-2026",
		"आवास बाज़ार":            "आवास-बाज़ार",
		"sigma 0.5":              "sigma-0-5",
		`..\a:b*c?"d<e>|/. `:     "a-b-c-d-e",
		"a\u202egpj.exe":         "a-gpj-exe",
		"CON":                    "edem-con",
		"lpt1.":                  "edem-lpt1",
		"❤️":                     "edem",
		strings.Repeat("𠮷", 999): strings.Repeat("𠮷", 48),
	} {
		u := newUser(t, "#preset=run6&tick=1", Options{})
		u.goTo(base.ShareTab)
		u.set("name", title)
		u.press("save", "export-csv")
		if u.saved[want+".toml"] == nil || u.saved[want+".csv"] == nil {
			t.Errorf("%q is saved as %q, want %q", title, slices.Collect(maps.Keys(u.saved)), want)
		}
	}
}
