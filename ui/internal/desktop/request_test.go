//go:build !js

package desktop

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"edem/ui/internal/panel"
)

// opened records what the app was given.
type opened struct{ string }

func (o *opened) OpenText(text string) { o.string += "text " + text }
func (o *opened) Open(file panel.File) {
	file.Head(panel.MaxFileSize, func(data []byte, _ error) { o.string += "file " + file.Name() + " " + string(data) })
}
func (o *opened) Report(err error) { o.string += "error " + err.Error() }

func put(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want an error with %q", err, word)
		}
	}
}

func TestAnArgumentIsAPresetAFileOrALink(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "run6", "a file of a preset's name")
	put(t, "mine", "x")
	put(t, "preset=a&b.toml", "y")
	put(t, "folder/inner", "")
	for argument, want := range map[string]string{
		"":                                     "",
		"run6":                                 "text run6",
		"rnu6":                                 "text rnu6",
		"mine":                                 "file mine x",
		"preset=a&b.toml":                      "file preset=a&b.toml y",
		"?open=preset%3Da%26b.toml":            "file preset=a&b.toml y",
		"?theme=dark#preset=run6&sigma=0.5":    "text #preset=run6&sigma=0.5",
		"https://example.org/#preset=run6":     "text https://example.org/#preset=run6",
		"https://example.org/?lesson=one":      "",
		"?preset=run1&sigma=0.5":               "text ?preset=run1&sigma=0.5",
		"?open=%3Fpreset%3Drun1%26sigma%3D0.5": "text ?preset=run1&sigma=0.5",
		"?open=index.html%23run1":              "text index.html#run1",
		"https://example.org/?lesson=a&run1":   "text https://example.org/?lesson=a&run1",
		"gone.toml":                            "error cannot open gone.toml: ",
		"folder":                               "error cannot open folder: it is a folder",
	} {
		r, err := parseRequest(argument)
		var got opened
		r.openIn(&got)
		if err != nil || !strings.HasPrefix(got.string, want) || want == "" && got.string != "" {
			t.Errorf("%q: %q (%v), want %q", argument, got.string, err, want)
		}
	}
}

func TestOptions(t *testing.T) {
	r, err := parseRequest("?lesson=one&theme=Dark&reduced-motion")
	if want := (request{lesson: "one", theme: "dark", reducedMotion: true}); r != want || err != nil {
		t.Errorf("got %+v, %v", r, err)
	}
	if r, _ := parseRequest("https://example.org/?lesson=two"); r.lesson != "two" {
		t.Errorf("a page's lesson gives %q", r.lesson)
	}
	_, err = parseRequest("?theme=blue")
	wantError(t, err, "blue", "light", "dark")
	_, err = parseRequest("?site=example.org")
	wantError(t, err, "example.org", "https://")
}

func TestLinksPointToThePageTheyCameFrom(t *testing.T) {
	for argument, page := range map[string]string{
		"run6": "",
		"https://name:secret@example.org/a%20b/?embed=1#preset=run1":    "https://example.org/a%20b/",
		"?site=https://example.org/x/&open=http://example.com/%23v%3D1": "https://example.org/x/",
	} {
		r, _ := parseRequest(argument)
		link, embed := (&host{site: r.site}).Address("v=1&end")
		if link != page+"#v=1&end" || (page == "") != (embed == "") ||
			page != "" && !strings.Contains(embed, `src="`+page+`?embed=1#v=1&amp;end"`) {
			t.Errorf("%q gives %q and %q", argument, link, embed)
		}
		if page != "" && !strings.Contains(embed, `allow="clipboard-write; fullscreen"`) {
			t.Errorf("in %s, Copy link would be refused", embed)
		}
	}
}

// drop is a file dropped on the window, as Ebitengine presents it.
type drop struct {
	fstest.MapFS
	fs.DirEntry
	path string
}

func (d drop) ReadDir(string) ([]fs.DirEntry, error) { return []fs.DirEntry{d}, nil }
func (d drop) AbsPath() string                       { return d.path }

func TestADroppedFileIsOpened(t *testing.T) {
	var got opened
	openDropped(&got, drop{path: put(t, filepath.Join(t.TempDir(), "a.toml"), "x")})
	if got.string != "file a.toml x" {
		t.Errorf("got %q", got.string)
	}
}
