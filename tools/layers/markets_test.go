package layers_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/shown"
)

const root = "../.."

// Tests may name markets, as users do.
func TestOnlyTheCoreKnowsAMarketByName(t *testing.T) {
	read := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{"node_modules", "dist", ".cache", ".git"}, path) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		// Reading the rest too tells go test that this package's results depend on them.
		source, err := os.ReadFile(filepath.Join(root, path))
		if strings.HasPrefix(path, "core/") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		read++
		source = regexp.MustCompile(`(?m)^var manualOrder .*`).ReplaceAll(source, nil) // names of pages
		for _, market := range core.Markets() {
			if regexp.MustCompile(`\b(?i:` + market + `)|` + shown.Label(market)).Match(source) {
				t.Errorf("%s knows the %s market; let the market's Description say what it needs", path, market)
			}
		}
		return err
	})
	if err != nil || read == 0 {
		t.Errorf("after %d files: %v", read, err)
	}
}

// This builds the project as if the lists of markets and of studies had the toys in them, and runs the tests tagged toy.
func TestAMarketOrAStudyNeedsOnlyItsFolderAndTwoLinesInItsList(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	folder, replaced := t.TempDir(), map[string]string{}
	for file, lines := range map[string][2]string{
		"core/internal/markets/markets.go": {"edem/core/internal/markets/testdata/flipping", "flipping.Definition"},
		"internal/study/kinds/kinds.go":    {"edem/internal/study/testdata/peak", "peak.Kind"},
	} {
		list, err := filepath.Abs(filepath.Join(root, file))
		must(err)
		source, err := os.ReadFile(list)
		must(err)
		longer := strings.NewReplacer("import (", `import ("`+lines[0]+`"`, ",\n}", ",\n"+lines[1]+",\n}").Replace(string(source))
		replaced[list] = filepath.Join(folder, filepath.Base(file))
		must(os.WriteFile(replaced[list], []byte(longer), 0o600))
	}
	overlay := filepath.Join(folder, "overlay.json")
	replace, err := json.Marshal(map[string]map[string]string{"Replace": replaced})
	must(err)
	must(os.WriteFile(overlay, replace, 0o600))

	out, err := exec.Command("go", "test", "-overlay", overlay, "-tags", "toy", "-vet=off", "-v", "-run",
		"^TestTheToy|^TestADescription|^TestAKeyHasAnEffect|^TestACopy/flipping", // and the core's checks of every market
		"edem/ui/internal/app", "edem/cmd/edem/internal/cli", "edem/core").CombinedOutput()
	if err != nil || strings.Count(string(out), "--- PASS: TestTheToy") != 4 || !strings.Contains(string(out), "/flipping") {
		t.Errorf("%v\n%s", err, out)
	}
}
