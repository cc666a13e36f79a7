package app

import (
	"errors"
	"slices"
	"strconv"

	"edem/ui/internal/panel"
)

// files hands what the user keeps to the platform, and says how that went.
type files struct {
	host     panel.Host
	messages *messages
}

func (f files) save(name string, data []byte) { f.saveThen(name, data, func() {}) }

func (f files) saveThen(name string, data []byte, saved func()) {
	f.host.Save(name, data, func(where string, err error) {
		switch {
		case errors.Is(err, panel.ErrUnconfirmed):
			f.messages.complain(name+" was handed to the browser, which may have dropped it.", err)
		case err != nil:
			f.messages.complain(name+" could not be saved.", err)
		default:
			f.messages.confirm("Saved " + where)
			saved()
		}
	})
}

// unsavedFiles took work to make, and stay until they are saved or discarded. The latest is first.
type unsavedFiles []*madeFile

type madeFile struct {
	name string
	data []byte
}

func (u *unsavedFiles) save(to files, name string, data []byte) {
	*u = slices.Insert(*u, 0, &madeFile{name, data})
	u.saveAgain(to, (*u)[0])
}

func (u *unsavedFiles) saveAgain(to files, file *madeFile) {
	to.saveThen(file.name, file.data, func() { u.discard(file) })
}

func (u *unsavedFiles) discard(file *madeFile) {
	*u = slices.DeleteFunc(*u, func(other *madeFile) bool { return other == file })
}

// offer is the content of the banner's strip for one of them.
func (u *unsavedFiles) offer(to files, kind string, i int) []node {
	file, id := (*u)[i], kind+"-"+strconv.Itoa(i+1)
	return []node{
		growing(text(panel.Plain, file.name+" is not saved yet.")),
		row(button("save-"+id, "Save it", func() { u.saveAgain(to, file) }),
			button("discard-"+id, "Discard it", func() { u.discard(file) })),
	}
}

// copy falls back on showing the text, which can then be copied by hand.
func (f files) copy(text, done string) {
	f.host.Copy(text, func(err error) {
		if err != nil {
			f.messages.complain("The clipboard refused. Copy this by hand: "+text, err)
			return
		}
		f.messages.confirm(done)
	})
}
