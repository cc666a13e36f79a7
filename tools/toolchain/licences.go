package toolchain

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"edem/tools/must"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-._](md|txt|[a-z0-9]{3,}))*$`)

// Licences returns the licences and notices of Go and of every other module that the packages use.
// A module without a licence is an error.
func (p Platform) Licences(packages ...string) []byte {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	listing := p.run(append([]string{"list", "-deps", "-f", format}, packages...)...)

	var text bytes.Buffer
	text.WriteString("EDEM is built with the following software, under these terms.\n")
	// Some Linux distributions keep Go's licence elsewhere; its x modules carry the same text.
	if licence, err := os.ReadFile(GoFile("LICENSE")); err == nil {
		section(&text, "Go and its standard library", licence)
	}

	roots, dirs := map[string]string{}, map[string][]string{}
	for line := range strings.Lines(listing) { // go list leaves out a package for which the format gives nothing
		fields := strings.Split(strings.TrimSpace(line), "\t")
		module, root := fields[0], fields[1]
		roots[module] = root
		// A package may bring terms of its own, from any folder up to its module's.
		for dir := fields[2]; len(dir) >= len(root); dir = filepath.Dir(dir) {
			dirs[module] = append(dirs[module], dir)
		}
	}
	for _, module := range slices.Sorted(maps.Keys(roots)) {
		addModule(&text, module, roots[module], dirs[module])
	}
	return text.Bytes()
}

func addModule(text *bytes.Buffer, module, root string, dirs []string) {
	var paths []string
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		for _, entry := range must.Get(os.ReadDir(dir)) {
			if !entry.IsDir() && noticeName.MatchString(entry.Name()) {
				paths = append(paths, filepath.Join(dir, entry.Name()))
			}
		}
		if filepath.Base(dir) == "gofont" { // the Go fonts' terms go by another name
			paths = append(paths, filepath.Join(dir, "ttfs/README"))
		}
	}
	if paths == nil {
		must.Fail("%s has no licence file", module)
	}
	for _, path := range paths {
		section(text, module+": "+filepath.ToSlash(path[len(root)+1:]), must.Get(os.ReadFile(path)))
	}
}

func section(text *bytes.Buffer, title string, body []byte) {
	fmt.Fprintf(text, "\n%s\n%s\n\n%s\n", strings.Repeat("=", 78), title, bytes.TrimSpace(body))
}
