package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// files holds contents by slash-separated path.
type files map[string][]byte

// build writes the site to out. All but the pages goes in assets/HASH/, so that a page can only
// ever load the files of its own release.
func build(out, version string) error {
	assets := files{}
	if err := assets.copy("site/js/*.js", "site/*.css"); err != nil {
		return err
	}
	if err := addPrograms(assets, version); err != nil {
		return err
	}
	folder := "assets/" + assets.hash() + "/"

	site, err := renderPages(release{Version: version, Assets: folder, AppSize: len(assets["app.wasm.gz"])})
	if err != nil {
		return err
	}
	for name, data := range assets {
		site[folder+name] = data
	}
	if err := site.replace(out); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Built %s, version %s; the app is %.2f MB.\n", out, version, float64(len(assets["app.wasm.gz"]))/1e6)
	return nil
}

// copy adds the files that match each pattern, under their base names.
func (f files) copy(patterns ...string) error {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			return fmt.Errorf("no file matches %s; run this from the repository's root", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			f[filepath.Base(path)] = data
		}
	}
	return nil
}

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

func (f files) hash() string {
	sum := sha256.New()
	for _, name := range f.names() {
		fmt.Fprintf(sum, "%s\x00%d\x00%s", name, len(f[name]), f[name])
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}

// replace makes dir hold exactly these files. It refuses a folder that holds anything but a site.
func (f files) replace(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		if _, ours := f[entry.Name()]; !ours && entry.Name() != "assets" && filepath.Ext(entry.Name()) != ".html" {
			return fmt.Errorf("%s holds %s, which is no part of the site; remove it or build elsewhere", dir, entry.Name())
		}
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for name, data := range f {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
