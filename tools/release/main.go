// Command release writes the archives of a release and their checksums. The same source, version
// and Go toolchain give the same bytes. Run it from the repository's root, once the site is built.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edem/internal/version"
	"edem/tools/must"
	"edem/tools/toolchain"
)

const allTargets = "linux/amd64,linux/arm64,windows/amd64,windows/arm64,darwin/amd64,darwin/arm64,site"

func main() {
	defer must.Report("release")
	out := flag.String("out", "dist", "the folder to write")
	name := flag.String("version", version.Version, "the name of this release")
	site := flag.String("site", "dist/site", "the built site")
	targets := flag.String("targets", allTargets, "what to pack")
	flag.Parse()

	must.Do(os.MkdirAll(*out, 0o755))
	sums := map[string][sha256.Size]byte{}
	for target := range strings.SplitSeq(*targets, ",") {
		goos, goarch, _ := strings.Cut(target, "/")
		var content []entry
		if target == "site" {
			content = folder(*site, "")
		} else {
			content = download(toolchain.Platform{OS: goos, Arch: goarch}, *name)
		}

		top := strings.ReplaceAll("edem-"+*name+"-"+strings.Replace(target, "darwin", "macos", 1), "/", "-")
		pack, file := tarGz, top+".tar.gz"
		if goos == "windows" || target == "site" {
			pack, file = zipped, top+".zip"
		}
		archive := pack(top, content)
		must.Do(os.WriteFile(filepath.Join(*out, file), archive, 0o644))
		sums[file] = sha256.Sum256(archive)
		fmt.Printf("%s (%.1f MB)\n", filepath.Join(*out, file), float64(len(archive))/1e6)
	}

	var list []byte
	for _, file := range slices.Sorted(maps.Keys(sums)) {
		list = fmt.Appendf(list, "%x  %s\n", sums[file], file)
	}
	must.Do(os.WriteFile(filepath.Join(*out, "SHA256SUMS"), list, 0o644))
}

// download gathers one platform's two programs, their licences and the manual.
func download(platform toolchain.Platform, name string) []entry {
	content := folder("docs", "docs/")
	for _, file := range []string{"README.md", "CHANGELOG.md", "LICENSE", "CITATION.cff", "examples/model.py"} {
		content = append(content, entry{file, 0o644, must.Get(os.ReadFile(file))})
	}
	content = append(content, entry{"THIRD-PARTY-LICENCES.txt", 0o644, platform.Licences("./cmd/edem", "./cmd/desktop")})

	suffix := ""
	if platform.OS == "windows" {
		suffix = ".exe"
	}
	command := platform.Compile("./cmd/edem", name)
	// On Windows too it is a console program, or --help and errors would go nowhere. Ebitengine
	// closes the console that a double click opens.
	desktop := platform.Compile("./cmd/desktop", name)
	return append(content, entry{"edem" + suffix, 0o755, command}, entry{"edem-desktop" + suffix, 0o755, desktop})
}

// folder reads every file under dir, in the order of their names, and puts prefix before each name.
func folder(dir, prefix string) (content []entry) {
	defer must.Within("reading " + dir)
	tree := os.DirFS(dir)
	must.Do(fs.WalkDir(tree, ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			content = append(content, entry{prefix + path, 0o644, must.Get(fs.ReadFile(tree, path))})
		}
		return err
	}))
	return content
}
