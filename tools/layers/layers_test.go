// Package layers_test keeps the directions of the module's imports true.
package layers_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const ebitengine = "github.com/hajimehoshi/ebiten"

// Each adds half a megabyte or more to what a visitor downloads.
var heavy = []string{"net/http", "github.com/parquet-go", "gonum.org/v1/plot", "gonum.org/v1/gonum/mat", ebitengine + "/v2/text"}

// The page loads these only when it is given a file.
var parsers = []string{"edem/internal/series/reader", "edem/internal/grid", "github.com/xuri"}

// These are above the core, and the command line and the app share them. The rest of internal is below it.
var aboveCore = []string{"edem/internal/picture", "edem/internal/study"}

func TestNothingDependsOnWhatItMustNot(t *testing.T) {
	for _, rule := range []struct {
		goos, pattern string
		banned        []string
	}{
		{"linux", "edem/core/...", slices.Concat(heavy, aboveCore, []string{ebitengine, "image", "edem/render", "edem/ui", "edem/cmd"})},
		{"linux", "edem/internal/...", []string{"edem/render", "edem/ui", "edem/cmd"}},
		{"linux", "edem/render/picture", []string{ebitengine}},
		{"linux", "edem/render/...", []string{"edem/ui", "edem/cmd"}},
		{"linux", "edem/cmd/edem", []string{ebitengine}},
		{"js", "edem/cmd/worker", slices.Concat(heavy, parsers, []string{ebitengine})},
		{"js", "edem/cmd/wasm", slices.Concat(heavy, parsers)},
		{"js", "edem/cmd/reader", []string{ebitengine, "edem/core", "edem/ui"}},
	} {
		for pkg, imports := range importGraph(t, rule.goos, rule.pattern) {
			for _, imported := range imports {
				if within(imported, rule.banned) && !within(pkg, rule.banned) {
					t.Errorf("%s must not depend on %s, which %s imports", rule.pattern, imported, pkg)
				}
			}
		}
	}
}

// The standard library reaches os and time from nearly everywhere, so this looks at our own imports.
func TestCoreHasNoFilesClockOrEntropy(t *testing.T) {
	banned := []string{"os", "time", "net", "syscall", "path/filepath", "io/ioutil", "crypto/rand"}
	for pkg, imports := range importGraph(t, "linux", "edem/core/...") {
		for _, imported := range imports {
			if within(pkg, []string{"edem"}) && within(imported, banned) {
				t.Errorf("%s is part of the core and imports %s", pkg, imported)
			}
		}
	}
}

// Core imports these helpers, so none of them may know it, even in a test.
func TestHelpersKnowNothingOfTheModel(t *testing.T) {
	for _, goos := range []string{"linux", "js"} {
		const template = `{{.ImportPath}} {{join .Imports " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`
		for pkg, imports := range list(t, goos, "-f", template, "edem/internal/...") {
			for _, imported := range imports {
				if within(imported, []string{"edem"}) && isHelper(pkg) && !isHelper(imported) {
					t.Errorf("%s imports %s", pkg, imported)
				}
			}
		}
	}
}

func isHelper(pkg string) bool {
	return within(pkg, []string{"edem/internal"}) && !within(pkg, aboveCore)
}

// Each of the app's packages may import only those of the layers before its own.
func TestTheAppsRoomsDependOneWay(t *testing.T) {
	const app = "edem/ui/internal/app"
	layers := map[string]int{
		app + "/base": 1, app + "/drawer": 2, app + "/lab": 2, app + "/watch": 3, app + "/share": 4, app + "/learn": 5, app: 6,
	}
	for pkg, imports := range importGraph(t, "linux", app+"/...") {
		if within(pkg, []string{app}) && layers[pkg] == 0 {
			t.Errorf("%s has no layer", pkg)
		}
		for _, imported := range imports {
			if within(imported, []string{app}) && layers[imported] >= layers[pkg] {
				t.Errorf("%s must not import %s", pkg, imported)
			}
		}
	}
}

// importGraph returns the imports of each package that pattern matches or depends on.
func importGraph(t *testing.T, goos, pattern string) map[string][]string {
	t.Helper()
	return list(t, goos, "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, pattern)
}

// list runs go list, and returns the words of each line by its first.
func list(t *testing.T, goos string, args ...string) map[string][]string {
	t.Helper()
	cmd := exec.Command("go", append([]string{"list"}, args...)...)
	cmd.Env = append(os.Environ(), "GOOS="+goos, "GOARCH="+map[string]string{"js": "wasm", "linux": "amd64"}[goos])
	var messages strings.Builder
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil || len(out) == 0 {
		t.Errorf("go list %s: %v\n%s", args, err, &messages)
	}
	graph := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		graph[fields[0]] = fields[1:]
	}
	return graph
}

func within(pkg string, trees []string) bool {
	return slices.ContainsFunc(trees, func(tree string) bool { return pkg == tree || strings.HasPrefix(pkg, tree+"/") })
}
