//go:build !js

package desktop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atotto/clipboard"

	"edem/ui/internal/app"
	"edem/ui/internal/panel"
)

// ownSettings gives the test an empty folder for settings on any system, and returns the state's path.
func ownSettings(t *testing.T) string {
	home := t.TempDir()
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, home)
	}
	return loadStore().path
}

func kept(s *store) string {
	text, _ := s.Kept(appState)
	return text
}

func TestASecondWindowLeavesTheFirstOnesWork(t *testing.T) {
	ownSettings(t)
	launch := func(argument string) (*app.App, *store) {
		h := newHost(nil)
		a := newApp(h, request{}, false, nil)
		request{open: argument}.openIn(a)
		return a, h.store
	}
	enter := func(a *app.App, id, value string) {
		screen, _ := a.Screen()
		screen.Walk(func(n *panel.Node) {
			if n.ID == id {
				n.Do(value)
			}
		})
	}
	second, itsStore := launch(put(t, filepath.Join(t.TempDir(), "other.toml"), "market = 'equilibrium'"))
	first, _ := launch("#preset=run6&tick=90")
	enter(first, "set-sigma", "4")
	first.Flush()
	want, _ := first.Screen()

	enter(second, "open-drawer", "")
	enter(second, "theme", "")
	enter(second, "tick", "70")
	second.Flush()
	itsStore.window.Zoom = 2
	if itsStore.close() != nil {
		t.Fatal("the window was not stored")
	}
	third, store := launch("")
	if got, _ := third.Screen(); got.Title != want.Title || !third.Theme().Dark || store.window.Zoom != 2 {
		t.Errorf("it reopens as %q, want %q, dark and zoomed", got.Title, want.Title)
	}
}

func TestTheStoreKeepsWorkAndTheWorkBefore(t *testing.T) {
	path := ownSettings(t)
	const first = `{"format": 1, "window": {"width": 1000, "height": 700, "zoom": 1.5, "folder": "/a"}, "app": "first\n"}`
	put(t, path, first)
	h := newHost(nil)
	if want := (window{Width: 1000, Height: 700, Zoom: 1.5, Folder: "/a"}); kept(h.store) != "first\n" || h.window != want {
		t.Errorf("format 1 opens as %+v", h.store)
	}
	if err := h.begin(); err != nil {
		t.Error(err)
	}
	if err := h.Keep(appState, "second <σ>"); err != nil {
		t.Error(err)
	}
	if again := loadStore(); kept(again) != "second <σ>" || again.window != h.window {
		t.Errorf("reopened as %+v", again)
	}
	wantFile(t, filepath.Join(filepath.Dir(path), previousName), first)
}

func TestADamagedStoreIsSetAside(t *testing.T) {
	for _, content := range []string{"", `{"format": 1, "app": "cut`, "{}", `{"format": 1, "window": 3}`} {
		path := put(t, ownSettings(t), content)
		h := newHost(nil)
		wantError(t, h.begin(), "damaged", filepath.Dir(path))
		if err := h.Keep(appState, "new"); err != nil || kept(loadStore()) != "new" {
			t.Errorf("after %q, new work is not kept: %v", content, err)
		}
		aside, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "state.damaged-*"))
		if len(aside) != 1 {
			t.Fatalf("set aside: %v", aside)
		}
		wantFile(t, aside[0], content)
	}
}

func TestWhatCannotBeReadIsNotOverwritten(t *testing.T) {
	const newer = `{"format": 3, "window": []}`
	path := put(t, ownSettings(t), newer)
	h := newHost(nil)
	wantError(t, h.begin(), "will not be kept", "newer")
	wantError(t, h.Keep(appState, "new"), "newer")
	wantFile(t, path, newer)
}

func TestAStoreThatCannotBeWrittenSaysSo(t *testing.T) {
	folder := filepath.Dir(ownSettings(t))
	h := newHost(nil)
	put(t, folder, "a file in the folder's place")
	wantError(t, h.Keep(appState, "work"), folder)
	h.window.Zoom = 2
	wantError(t, h.close(), "not kept", folder)
	wantError(t, newHost(nil).begin(), "will not be kept")
	wantFile(t, folder, "a file in the folder's place")
}

func TestSavingKeepsLinksAndPermissions(t *testing.T) {
	folder := t.TempDir()
	target, link := put(t, filepath.Join(folder, "target"), "old"), filepath.Join(folder, "link")
	if err := os.Symlink(target, link); err != nil {
		t.Skip("no symbolic links:", err)
	}
	if err := os.Chmod(target, 0o640); err != nil {
		t.Fatal(err)
	}
	if err := writeFile(link, []byte("new")); err != nil {
		t.Error(err)
	}
	if info, _ := os.Stat(target); info.Mode().Perm() != 0o640 {
		t.Errorf("the permissions became %v", info.Mode())
	}
	if err := os.Chmod(target, 0o440); err != nil {
		t.Fatal(err)
	}
	wantError(t, writeFile(target, []byte("newer")), target, "read-only")
	wantFile(t, target, "new")
	if entries, _ := os.ReadDir(folder); len(entries) != 2 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestSavingFollowsALinkToAFileThatIsNotThereYet(t *testing.T) {
	folder := t.TempDir()
	if err := os.Symlink("target", filepath.Join(folder, "link")); err != nil {
		t.Skip("no symbolic links:", err)
	}
	if err := writeFile(filepath.Join(folder, "link"), []byte("new")); err != nil {
		t.Error(err)
	}
	wantFile(t, filepath.Join(folder, "target"), "new")
}

func TestWhatCouldNotBeReadBackIsNotKept(t *testing.T) {
	ownSettings(t)
	s := loadStore()
	for _, name := range []string{appState, "shelf"} {
		if err := s.Keep(name, "work"); err != nil {
			t.Fatal(err)
		}
		wantError(t, s.Keep(name, strings.Repeat("x", panel.MaxFileSize+1)), "too large")
		if text, err := s.Kept(name); text != "work" || err != nil {
			t.Errorf("%s has %d bytes: %v", name, len(text), err)
		}
	}
}

func TestAHugeFileIsReadOnlyToTheLimit(t *testing.T) {
	path := put(t, filepath.Join(t.TempDir(), "huge"), "")
	if err := os.Truncate(path, 2*panel.MaxFileSize); err != nil {
		t.Fatal(err)
	}
	if data, err := readFile(path); len(data) != panel.MaxFileSize || err != nil {
		t.Errorf("read %d bytes: %v", len(data), err)
	}
}

func TestAMissingClipboardSaysWhatToInstall(t *testing.T) {
	ownSettings(t)
	defer func(was bool) { clipboard.Unsupported = was }(clipboard.Unsupported)
	clipboard.Unsupported = true
	h := newHost(nil)
	var got error
	h.report = func(err error) { got = err }
	h.Write("text")
	(<-h.later)()
	wantError(t, got, "install xclip")
	got = nil
	h.Read()
	wantError(t, got, "install xclip")
}
