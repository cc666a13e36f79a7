package app

import (
	"cmp"
	"strconv"
	"time"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// listedFirst is how many visits a list shows before it folds the rest away.
const listedFirst = 10

// shelved lists under a heading the stored visits of one worth, but for the one on show.
func (o *offers) shelved(heading string, w shelf.Worth) []node {
	_ = o.keeper.shelf.Read() // other tabs add to it
	prefix := "shelved-"
	if w == shelf.Tried { // these share a panel with the lessons
		prefix = "shelved-tried-"
	}
	var visits []shelf.Visit
	for _, v := range o.keeper.shelf.Visits {
		if v.Worth == w && !v.Repeats(o.keeper.kept) {
			visits = append(visits, v)
		}
	}
	if visits == nil {
		return nil
	}
	cards := func(from, to int) (nodes []node) {
		for i := from; i < to; i++ {
			nodes = append(nodes, o.card(prefix+strconv.Itoa(i+1), visits[i]))
		}
		return nodes
	}
	nodes := append([]node{text(panel.Heading, heading)}, cards(0, min(len(visits), listedFirst))...)
	if len(visits) > listedFirst {
		label := "Older (" + number.Count(len(visits)-listedFirst) + ")"
		nodes = append(nodes, o.keeper.side.fold(prefix+"older", label, func() []node { return cards(listedFirst, len(visits)) }))
	}
	return nodes
}

func titleOf(v shelf.Visit) string { return cmp.Or(v.Title, "Your run") }

func (o *offers) card(id string, v shelf.Visit) node {
	open := button(id, titleOf(v), func() { o.resume(v) })
	remove := button(id+"-delete", "Delete", func() { o.delete(v) })
	remove.Style, remove.Help = panel.Quiet, "Delete “"+titleOf(v)+"”"
	date := text(panel.Muted, "")
	if v.Stamp > 1 { // or it was stored without one
		date.Label = time.UnixMilli(v.Stamp).Format("2 Jan 2006, 15:04")
	}
	return column(panel.Card, row(open), text(panel.Muted, v.Detail), row(date, remove))
}

func (o *offers) delete(v shelf.Visit) {
	err := o.keeper.insist(func() error { return o.keeper.shelf.Delete(v) })
	if err != nil {
		o.keeper.messages.complain("“"+clipped(titleOf(v))+"” could not be deleted.", err)
		return
	}
	o.deleted, o.visit = &v, nil
}

func (o *offers) deletedStrip(v shelf.Visit) node {
	back := button("undelete", "Bring it back", func() {
		if o.keeper.put(v, shelf.Visit{}, true).Link != "" {
			o.deleted = nil
		}
	})
	return strip("deleted", panel.Notice, growing(text(panel.Plain, "Deleted “"+clipped(titleOf(v))+"”.")), back,
		tool("dismiss-deleted", "Dismiss", icon.Close, func() { o.deleted = nil }))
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
