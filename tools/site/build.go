package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"edem/tools/must"
)

// files holds contents by slash-separated path.
type files map[string][]byte

// unhashed stands for the versioned folder in the pages until its name, which covers them, is known.
const unhashed = "assets/unhashed/"

// build writes the site to out. All but the pages goes in assets/HASH/, so that a page can only
// ever load the files of its own release.
func build(out string, r release) {
	assets := files{}
	assets.copy("site/js/*.js", "site/*.css")
	addPrograms(assets, r.Version)
	assets.minify()
	r.Gallery = addPictures(assets)
	r.Manual = readManual(os.DirFS("docs"), assets)
	r.Assets, r.AppSize = unhashed, len(assets["app.wasm.gz"])
	site := renderPages(r)
	site.seal(assets)
	site.replace(out)
	fmt.Fprintf(os.Stderr, "Built %s, version %s; the app is %.2f MB.\n", out, r.Version, float64(r.AppSize)/1e6)
}

// seal turns the pages into a whole site: it names the versioned folder, and adds that and the
// service worker that lists it.
func (f files) seal(assets files) {
	sum := sha256.Sum256(append(assets.hash(), f.hash()...))
	folder := fmt.Sprintf("assets/%x/", sum[:6])
	for name, html := range f {
		f[name] = bytes.ReplaceAll(html, []byte(unhashed), []byte(folder))
	}
	// The preview card is for other sites to fetch.
	offline := slices.DeleteFunc(assets.names(), func(name string) bool { return name == "card.png" })
	list := must.Get(json.Marshal(map[string]any{"folder": folder, "assets": offline, "pages": f.names()}))
	worker := must.Get(os.ReadFile("site/sw.js"))
	f["sw.js"] = bytes.Replace(worker, []byte(`JSON.parse("RELEASE")`), list, 1)
	for name, data := range assets {
		f[folder+name] = data
	}
}

// copy adds the files that match each pattern, under their base names.
func (f files) copy(patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			must.Fail("no file matches %s; run this from the repository's root", pattern)
		}
		for _, path := range paths {
			f[filepath.Base(path)] = must.Get(os.ReadFile(path))
		}
	}
}

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

func (f files) hash() []byte {
	sum := sha256.New()
	for _, name := range f.names() {
		fmt.Fprintf(sum, "%s\x00%d\x00%s", name, len(f[name]), f[name])
	}
	return sum.Sum(nil)
}

// checkReplaceable refuses what is neither new, empty nor an earlier build and no more.
func checkReplaceable(dir string) {
	entries, err := os.ReadDir(dir)
	if !errors.Is(err, fs.ErrNotExist) {
		must.Do(err)
	}
	if built, _ := fs.Glob(os.DirFS(dir), "assets/*/loader.js"); len(entries) > 0 && len(built) == 0 {
		must.Fail("%s is not empty and holds no earlier build of the site; remove it or build elsewhere", dir)
	}
	for _, entry := range entries {
		// The Finder leaves .DS_Store in any folder that it shows.
		if name := entry.Name(); filepath.Ext(name) != ".html" && !slices.Contains([]string{"assets", "sw.js", ".DS_Store"}, name) {
			must.Fail("%s holds %s, which is no part of the site and would be lost; move it or build elsewhere", dir, name)
		}
	}
}

// replace makes dir hold exactly these files.
func (f files) replace(dir string) {
	checkReplaceable(dir)
	must.Do(os.RemoveAll(dir))
	for name, data := range f {
		path := filepath.Join(dir, filepath.FromSlash(name))
		must.Do(os.MkdirAll(filepath.Dir(path), 0o755))
		must.Do(os.WriteFile(path, data, 0o644))
	}
}
