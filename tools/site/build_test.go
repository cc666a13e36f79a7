package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"edem/tools/must"
)

func replace(site files, dir string) error { return must.Try(func() { site.replace(dir) }) }

func TestReplaceRemovesAnOldSiteButNothingElse(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "site")
	for _, site := range []files{{"index.html": nil, "assets/old/loader.js": nil}, {"index.html": nil, "assets/new/loader.js": nil}} {
		if err := replace(site, dir); err != nil {
			t.Fatal(err)
		}
	}
	if folders, _ := filepath.Glob(filepath.Join(dir, "assets", "*")); len(folders) != 1 || filepath.Base(folders[0]) != "new" {
		t.Errorf("assets holds %q", folders)
	}

	notes := filepath.Join(dir, "notes.html")
	if err := os.WriteFile(notes, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.RemoveAll(filepath.Join(dir, "assets")); err != nil {
		t.Fatal(err)
	}
	err := replace(files{"index.html": nil}, dir)
	if _, gone := os.Stat(notes); err == nil || gone != nil {
		t.Errorf("a folder that is not a site gave %v, and its file %v", err, gone)
	}
}

func TestReplaceSparesWhatWasPutBesideASite(t *testing.T) {
	dir, site := filepath.Join(t.TempDir(), "site [1]"), files{"index.html": nil, "sw.js": nil, "assets/a/loader.js": nil}
	if err := errors.Join(replace(site, dir), replace(site, dir)); err != nil {
		t.Fatal(err)
	}
	own := filepath.Join(dir, "CNAME")
	if err := os.WriteFile(own, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, out := range []string{dir, own} {
		err := replace(site, out)
		if info, gone := os.Stat(own); err == nil || gone != nil || info.IsDir() {
			t.Errorf("building into %s gave %v, and the user's file %v", out, err, gone)
		}
	}
}
