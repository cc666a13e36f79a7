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
	"edem/tools/toolchain"
)

const allTargets = "linux/amd64,linux/arm64,windows/amd64,windows/arm64,darwin/amd64,darwin/arm64,site"

func main() {
	out := flag.String("out", "dist", "the folder to write")
	name := flag.String("version", version.Version, "the name of this release")
	site := flag.String("site", "dist/site", "the built site")
	targets := flag.String("targets", allTargets, "what to pack")
	flag.Parse()
	if err := release(*out, *name, *site, strings.Split(*targets, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(out, name, site string, targets []string) error {
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	sums := map[string][sha256.Size]byte{}
	for _, target := range targets {
		goos, goarch, _ := strings.Cut(target, "/")
		var content []entry
		var err error
		if target == "site" {
			content, err = folder(site, "")
		} else {
			content, err = download(toolchain.Platform{OS: goos, Arch: goarch}, name)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}

		top := strings.ReplaceAll("edem-"+name+"-"+strings.Replace(target, "darwin", "macos", 1), "/", "-")
		pack, file := tarGz, top+".tar.gz"
		if goos == "windows" || target == "site" {
			pack, file = zipped, top+".zip"
		}
		archive, err := pack(top, content)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, file), archive, 0o644); err != nil {
			return err
		}
		sums[file] = sha256.Sum256(archive)
		fmt.Printf("%s (%.1f MB)\n", filepath.Join(out, file), float64(len(archive))/1e6)
	}

	var list []byte
	for _, file := range slices.Sorted(maps.Keys(sums)) {
		list = fmt.Appendf(list, "%x  %s\n", sums[file], file)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), list, 0o644)
}

// download gathers one platform's two programs, their licences and the manual.
func download(platform toolchain.Platform, name string) ([]entry, error) {
	content, err := folder("docs", "docs/")
	if err != nil {
		return nil, err
	}
	for _, file := range []string{"README.md", "CHANGELOG.md", "LICENSE", "CITATION.cff", "examples/model.py"} {
		data, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		content = append(content, entry{file, 0o644, data})
	}
	terms, err := platform.Licences("./cmd/edem", "./cmd/desktop")
	if err != nil {
		return nil, err
	}
	content = append(content, entry{"THIRD-PARTY-LICENCES.txt", 0o644, terms})

	suffix := ""
	if platform.OS == "windows" {
		suffix = ".exe"
	}
	command, err := platform.Compile("./cmd/edem", name)
	if err != nil {
		return nil, err
	}
	// On Windows too it is a console program, or --help and errors would go nowhere. Ebitengine
	// closes the console that a double click opens.
	desktop, err := platform.Compile("./cmd/desktop", name)
	return append(content, entry{"edem" + suffix, 0o755, command}, entry{"edem-desktop" + suffix, 0o755, desktop}), err
}

// folder reads every file under dir, in the order of their names, and puts prefix before each name.
func folder(dir, prefix string) (content []entry, err error) {
	tree := os.DirFS(dir)
	err = fs.WalkDir(tree, ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, path)
		content = append(content, entry{prefix + path, 0o644, data})
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", dir, err)
	}
	return content, nil
}
