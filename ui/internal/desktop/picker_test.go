//go:build !js

package desktop

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// pickerBench is a host whose dialogs show over an empty screen.
type pickerBench struct {
	*host
	view   *widgets.View
	dialog *widgets.Dialog
	home   string
}

func (*pickerBench) Screen() (*panel.Screen, int) { return &panel.Screen{}, 0 }
func (*pickerBench) Theme() *plot.Theme           { return plot.Light }
func (*pickerBench) Key(string, bool, bool) bool  { return false }

func newPickerBench(t *testing.T) *pickerBench {
	ownSettings(t)
	b := &pickerBench{host: newHost(nil), home: os.Getenv("HOME")}
	t.Chdir(b.home)
	b.view = widgets.New(b, b.host, gofont.New(), nil)
	b.view.Resize(900, 600, 1)
	b.view.Update(time.Now())
	b.show = func(d *widgets.Dialog) {
		b.dialog = d
		b.view.Show(d)
	}
	return b
}

func (b *pickerBench) keys(names ...string) {
	for _, name := range names {
		b.view.Key(widgets.Key{Name: name})
	}
}

// enter replaces the name and presses Enter.
func (b *pickerBench) enter(name string) {
	b.view.Key(widgets.Key{Name: "a", Control: true})
	for _, r := range name {
		b.keys(string(r))
	}
	b.keys("Enter")
}

func (b *pickerBench) problem() error { return errors.New(b.dialog.Below[0].Error) }

func TestChoosingAFile(t *testing.T) {
	b := newPickerBench(t)
	put(t, "class/b.toml", "b")
	put(t, "class/A.toml", "a")
	put(t, "class/.hidden", "")
	put(t, "class/z/inner", "")
	var got opened
	choose := func() { b.Choose("Open a scenario or lesson", got.Open) }

	choose()
	b.enter("gone.toml")
	wantError(t, b.problem(), "Cannot open", "gone.toml")
	b.enter("~/class")
	var listed []string
	for _, option := range b.dialog.List.Options {
		listed = append(listed, option.Label)
	}
	if !slices.Equal(listed, []string{"z" + separator, "A.toml", "b.toml"}) {
		t.Errorf("listed %q", listed)
	}
	b.view.Key(widgets.Key{Name: "Tab", Shift: true})
	b.keys("b", "Enter")
	if got.string != "file b.toml b" || b.dialog != nil {
		t.Errorf("chose %q; the dialog is %v", got.string, b.dialog)
	}

	got = opened{}
	choose() // in the same folder
	list, _ := b.view.Bounds("dialog/list")
	list.Y, list.H = list.Y+list.H*3/5, list.H/5
	for range 2 {
		b.view.Press(list.Centre())
		b.view.Release(list.Centre())
	}
	choose()
	b.keys("Escape")
	if got.string != "file A.toml a" || b.dialog != nil {
		t.Errorf("a double click chose %q; after Escape the dialog is %v", got.string, b.dialog)
	}
}

func TestSavingAsksBeforeItReplaces(t *testing.T) {
	b := newPickerBench(t)
	var saved []string
	save := func(name, content string) {
		b.Save(name, []byte(content), func(where string, _ error) { saved = append(saved, where) })
	}
	save("../a.toml", "first")
	b.keys("Enter")
	wantFile(t, "..-a.toml", "first")

	put(t, "mine.toml", "precious")
	save("a.toml", "second")
	b.enter("no/such/folder.toml")
	wantError(t, b.problem(), "Cannot save", "folder.toml")
	b.enter("mine")
	b.keys("Enter") // lands on Cancel
	wantFile(t, "mine.toml", "precious")
	b.keys("Enter", "Tab", "Enter")
	wantFile(t, "mine.toml", "second")
	if !slices.Equal(saved, []string{"..-a.toml", "mine.toml"}) || b.dialog != nil {
		t.Errorf("saved %q; the dialog is %v", saved, b.dialog)
	}
}

func TestASavedFileAlwaysGetsItsExtension(t *testing.T) {
	b := newPickerBench(t)
	put(t, "notes", "precious")
	for typed, want := range map[string]string{
		"sigma 0.5": "sigma 0.5.png", "notes": "notes.png", "end.": "end.png", "run.csv": "run.csv.png", "Рынок.PNG": "Рынок.PNG",
	} {
		b.Save("a.png", []byte(typed), func(string, error) {})
		b.enter(typed)
		wantFile(t, want, typed)
	}
	wantFile(t, "notes", "precious")
}
