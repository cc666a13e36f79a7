package share

import (
	"cmp"
	"time"

	"edem/internal/number"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// The invitations to stored visits, and the lists of those visits.

// ChooseOffer picks what the banner offers at the start: nothing beside the user's own run.
func (k *Keeper) ChooseOffer() {
	elsewhere := func(w shelf.Worth) *shelf.Visit {
		return k.Shelf.Latest(func(v *shelf.Visit) bool { return v.Worth == w && !v.Repeats(k.kept) })
	}
	switch {
	case k.Editor.Origin.Edited:
	case k.Learning.Lesson != nil:
		k.offered = elsewhere(shelf.OwnWork)
	default:
		k.offered = cmp.Or(elsewhere(shelf.OwnWork), elsewhere(shelf.InLesson))
	}
}

// Banner offers a stored visit.
func (k *Keeper) Banner() []node {
	if k.offered == nil {
		return nil
	}
	return []node{k.visitStrip(*k.offered)}
}

func (k *Keeper) visitStrip(v shelf.Visit) node {
	tick, _ := shelf.SplitLink(v.Link)
	words := "Your last run, “" + base.Shortened(titleOf(v), 40) + "”, is still here at tick " + number.Count(tick) + "."
	if v.Worth == shelf.InLesson {
		words = "Your place in “" + v.Title + "” is still here."
	}
	return panel.NewMessage("resume", panel.Notice,
		words, panel.NewButton("resume-work", "Take it up again", func() { k.takeUp(v, true) }),
		panel.NewTool("dismiss-resume", "No thanks", icon.Close, func() { k.offered = nil }))
}

// Shelved lists under a heading the stored visits of one worth, but for the one on show.
func (k *Keeper) Shelved(id, heading string, w shelf.Worth) []node {
	_ = k.Shelf.Read() // other tabs add to it
	var all []base.EarlierWork
	for _, v := range k.Shelf.Visits {
		if v.Worth == w && !v.Repeats(k.kept) {
			all = append(all, k.earlier(v))
		}
	}
	return k.EarlierList(id, heading, all)
}

func titleOf(v shelf.Visit) string { return cmp.Or(v.Title, "Untitled") }

func (k *Keeper) earlier(v shelf.Visit) base.EarlierWork {
	title, date := titleOf(v), time.UnixMilli(v.Stamp)
	return base.EarlierWork{
		Record: date.String(),
		Describe: func() (string, string) {
			if v.Stamp == 1 { // it was stored without one
				return title, v.Detail
			}
			return title, v.Detail + " · " + date.Format("2 Jan 2006, 15:04:05")
		},
		Open: func() { k.takeUp(v, true) },
		Delete: func() {
			k.offered = nil
			if err := k.Shelf.Delete(v); err != nil {
				words := "“" + base.Clipped(title) + "” could not be deleted.\n" + err.Error()
				k.lab.WarnOfRefusal("deletion", words, func() error { return k.Shelf.Delete(v) })
			}
		},
	}
}

// Lasting says how far what is stored can be relied on.
func (k *Keeper) Lasting() node {
	switch {
	case k.refused != "":
		return panel.Alert.Text("This run is not stored. Keep its link or save it. If storage is full, deleting earlier runs makes room.")
	case k.Options.Resume:
		return panel.Muted.Text("Your work is stored on this computer only. A link or a saved file is what lasts.")
	}
	return panel.Muted.Text("Your work is stored in this browser only, which may clear it: Safari does after a week without a visit. " +
		"A link or a saved file is what lasts.")
}
