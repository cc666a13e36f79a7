//go:build !js

package desktop

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// picker is the dialog that chooses a file to open or to save. It stays open after a failure,
// so that the user can try another place.
type picker struct {
	title     string // for opening
	saving    bool
	extension string // added to a name that is saved without it
	use       func(path string) error
	used      func(folder string)
	show      func(*widgets.Dialog)

	folder    string
	entries   []panel.Option // a folder's Value ends in a separator
	name      string         // what the field holds: a name in the folder, or any path
	replacing string         // the path that the user must agree to overwrite
	problem   error
}

const separator = string(filepath.Separator)

// fileName makes a suggested name safe to join to a folder on any system.
func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
}

// enter lists a folder, without its hidden entries, and reports whether it could.
func (p *picker) enter(folder string) bool {
	entries, err := os.ReadDir(folder)
	if err != nil {
		p.problem = failure("open the folder", folder, err)
		return false
	}
	p.folder, p.entries, p.problem = folder, nil, nil
	for _, entry := range entries {
		option, isFolder := panel.Option{Value: entry.Name(), Label: entry.Name(), Group: "Files"}, entry.IsDir()
		if entry.Type()&fs.ModeSymlink != 0 {
			info, err := os.Stat(filepath.Join(folder, entry.Name()))
			isFolder = err == nil && info.IsDir()
		}
		if isFolder {
			option = panel.Option{Value: entry.Name() + separator, Label: entry.Name() + separator, Group: "Folders"}
		}
		if !strings.HasPrefix(entry.Name(), ".") {
			p.entries = append(p.entries, option)
		}
	}
	slices.SortStableFunc(p.entries, func(a, b panel.Option) int {
		return cmp.Or(cmp.Compare(b.Group, a.Group), cmp.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)))
	})
	return true
}

// path understands "~" and the quotes that a file manager puts around a copied path.
func (p *picker) path() string {
	name := p.name
	if _, err := os.Lstat(filepath.Join(p.folder, name)); err != nil {
		name = strings.Trim(strings.TrimSpace(name), `"`)
	}
	if home, err := os.UserHomeDir(); err == nil && (name == "~" || strings.HasPrefix(filepath.ToSlash(name), "~/")) {
		name = home + name[1:]
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(p.folder, name)
}

func (p *picker) accept() {
	path := p.path()
	info, err := os.Stat(path)
	folder := err == nil && info.IsDir() || strings.HasSuffix(filepath.ToSlash(p.name), "/")
	if p.saving && !folder && !strings.EqualFold(filepath.Ext(path), p.extension) { // ".5" in "sigma 0.5" is none
		path = strings.TrimSuffix(path, ".") + p.extension
		_, err = os.Stat(path)
	}
	switch {
	case strings.TrimSpace(p.name) == "":
		p.problem = errors.New("choose a file, or type its name")
	case folder:
		if p.enter(path) {
			p.name = ""
		}
	case p.saving && !filepath.IsLocal(filepath.Base(path)): // on Windows, a device or a name with a colon
		p.problem = errors.New("this system allows no file of that name")
	case err == nil && p.saving:
		p.replacing = path
	default:
		p.finish(path)
		return
	}
	p.update()
}

func (p *picker) finish(path string) {
	p.replacing, p.problem = "", p.use(path)
	if p.problem != nil {
		p.update()
		return
	}
	p.used(filepath.Dir(path))
	p.show(nil)
}

// control returns a node whose action is followed by showing the dialog afresh.
func (p *picker) control(n panel.Node, act func(value string)) panel.Node {
	n.Do = func(value string) {
		act(value)
		p.update()
	}
	return n
}

func (p *picker) update() {
	if p.replacing != "" {
		p.show(p.confirmation())
		return
	}
	title, verb := p.title, "Open"
	if p.saving {
		title, verb = "Save a file", "Save"
	}
	home, err := os.UserHomeDir()
	parent := filepath.Dir(p.folder)
	places := panel.Node{Kind: panel.Row, Children: []panel.Node{
		p.control(panel.Node{Kind: panel.Button, ID: "picker.up", Label: "Up", Disabled: parent == p.folder},
			func(string) { p.enter(parent) }),
		p.control(panel.Node{Kind: panel.Button, ID: "picker.home", Label: "Home", Disabled: err != nil},
			func(string) { p.enter(home) }),
		{Label: p.folder, Style: panel.Muted, Grow: true},
	}}
	list := panel.Node{Kind: panel.Choice, ID: p.folder, Value: p.name, Options: p.entries, Note: "This folder is empty."}
	list = p.control(list, func(value string) {
		if strings.HasSuffix(value, separator) {
			p.enter(filepath.Join(p.folder, value))
		} else {
			p.name, p.problem = value, nil
		}
	})
	name := panel.Node{Kind: panel.Field, ID: "picker.name", Label: "Name or path", Value: p.name, Focus: true}
	name = p.control(name, func(value string) { p.name = value })
	if p.problem != nil {
		text := p.problem.Error()
		name.Error = strings.ToUpper(text[:1]) + text[1:] + "."
	}
	cancel := func() { p.show(nil) }
	p.show(&widgets.Dialog{
		Above: []panel.Node{{Label: title, Style: panel.Title}, places}, List: &list,
		Below: []panel.Node{name, buttons(cancel, verb, p.accept)}, Accept: p.accept, Cancel: cancel,
	})
}

// confirmation starts on Cancel, so that a second Enter destroys nothing.
func (p *picker) confirmation() *widgets.Dialog {
	back := func() {
		p.replacing = ""
		p.update()
	}
	answers := buttons(back, "Replace", func() { p.finish(p.replacing) })
	answers.Children[1].Focus = true
	return &widgets.Dialog{Cancel: back, Below: []panel.Node{
		{Label: "Replace this file?", Style: panel.Title},
		{Label: p.replacing + " exists already. What it holds now will be lost."},
		answers,
	}}
}

func buttons(cancel func(), verb string, act func()) panel.Node {
	return panel.Node{Kind: panel.Row, Children: []panel.Node{
		{Grow: true},
		{Kind: panel.Button, ID: "picker.cancel." + verb, Label: "Cancel", Do: func(string) { cancel() }},
		{Kind: panel.Button, ID: "picker." + verb, Label: verb, Style: panel.Primary, Do: func(string) { act() }},
	}}
}
