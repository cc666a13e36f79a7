package app

import (
	"cmp"
	"time"

	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// shelved lists under a heading the stored visits of one worth, but for the one on show.
func (o *offers) shelved(id, heading string, w shelf.Worth) []node {
	k := o.keeper
	_ = k.shelf.Read() // other tabs add to it
	var all []earlierWork
	for _, v := range k.shelf.Visits {
		if v.Worth == w && !v.Repeats(k.kept) {
			all = append(all, o.earlier(v))
		}
	}
	return k.earlierList(id, heading, all)
}

func titleOf(v shelf.Visit) string { return cmp.Or(v.Title, "Untitled") }

func (o *offers) earlier(v shelf.Visit) earlierWork {
	title, date := titleOf(v), time.UnixMilli(v.Stamp)
	return earlierWork{
		record: date.String(),
		describe: func() (string, string) {
			if v.Stamp == 1 { // it was stored without one
				return title, v.Detail
			}
			return title, v.Detail + " · " + date.Format("2 Jan 2006, 15:04:05")
		},
		open: func() { o.resume(v) },
		delete: func() {
			o.visit = nil
			if err := o.keeper.shelf.Delete(v); err != nil {
				o.keeper.messages.complain("“"+clipped(title)+"” could not be deleted.", err)
				o.keeper.offerRoom(func() error { return o.keeper.shelf.Delete(v) })
			}
		},
	}
}

// lasting says how far what is stored can be relied on.
func (o *offers) lasting() node {
	switch {
	case o.keeper.refused != "":
		return text(panel.Alert, "This run is not stored. Keep its link or save it. If storage is full, deleting earlier runs makes room.")
	case o.keeper.options.Resume:
		return text(panel.Muted, "Your work is stored on this computer only. A link or a saved file is what lasts.")
	}
	return text(panel.Muted, "Your work is stored in this browser only, which may clear it: Safari does after a week without a visit. "+
		"A link or a saved file is what lasts.")
}
