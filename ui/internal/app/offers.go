package app

import (
	"cmp"
	"time"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// The invitations: to stored visits, and for a newcomer to the first lesson.

// chooseOffer picks what the banner offers at the start: nothing beside the user's own run.
func (k *keeper) chooseOffer() {
	elsewhere := func(w shelf.Worth) *shelf.Visit {
		return k.shelf.Latest(func(v *shelf.Visit) bool { return v.Worth == w && !v.Repeats(k.kept) })
	}
	switch {
	case k.editor.origin.edited:
	case k.learning.lesson != nil:
		k.offered = elsewhere(shelf.OwnWork)
	default:
		k.offered = cmp.Or(elsewhere(shelf.OwnWork), elsewhere(shelf.InLesson))
	}
}

func (k *keeper) endWelcome() {
	k.welcomed = true
	k.shelf.Prefer(func(p *shelf.Preferences) { p.Welcomed = true })
}

// banner ends the welcome for good once the user has got going without it.
func (k *keeper) banner(firstLesson func()) []node {
	if going := len(k.editor.past) > 0 || k.side.tab != steerTab; going && !k.welcomed {
		k.endWelcome()
	}
	switch {
	case k.offered != nil:
		return []node{k.visitStrip(*k.offered)}
	case k.welcomed:
		return nil
	}
	return []node{message("welcome", panel.Notice, "New here? See how fair bids make a bubble.",
		button("first-lesson", "Start the lesson", firstLesson), tool("dismiss-welcome", "No thanks", icon.Close, k.endWelcome))}
}

func (k *keeper) visitStrip(v shelf.Visit) node {
	tick, _ := shelf.SplitLink(v.Link)
	words := "Your last run, “" + shortened(titleOf(v), 40) + "”, is still here at tick " + number.Count(tick) + "."
	if v.Worth == shelf.InLesson {
		words = "Your place in “" + v.Title + "” is still here."
	}
	return message("resume", panel.Notice,
		words, button("resume-work", "Take it up again", func() { k.takeUp(v, true) }),
		tool("dismiss-resume", "No thanks", icon.Close, func() { k.offered = nil }))
}

// shelved lists under a heading the stored visits of one worth, but for the one on show.
func (k *keeper) shelved(id, heading string, w shelf.Worth) []node {
	_ = k.shelf.Read() // other tabs add to it
	var all []earlierWork
	for _, v := range k.shelf.Visits {
		if v.Worth == w && !v.Repeats(k.kept) {
			all = append(all, k.earlier(v))
		}
	}
	return k.earlierList(id, heading, all)
}

func titleOf(v shelf.Visit) string { return cmp.Or(v.Title, "Untitled") }

func (k *keeper) earlier(v shelf.Visit) earlierWork {
	title, date := titleOf(v), time.UnixMilli(v.Stamp)
	return earlierWork{
		record: date.String(),
		describe: func() (string, string) {
			if v.Stamp == 1 { // it was stored without one
				return title, v.Detail
			}
			return title, v.Detail + " · " + date.Format("2 Jan 2006, 15:04:05")
		},
		open: func() { k.takeUp(v, true) },
		delete: func() {
			k.offered = nil
			if err := k.shelf.Delete(v); err != nil {
				k.messages.complain("“"+clipped(title)+"” could not be deleted.", err)
				k.lab.offerRoom(func() error { return k.shelf.Delete(v) })
			}
		},
	}
}

// lasting says how far what is stored can be relied on.
func (k *keeper) lasting() node {
	switch {
	case k.refused != "":
		return text(panel.Alert, "This run is not stored. Keep its link or save it. If storage is full, deleting earlier runs makes room.")
	case k.options.Resume:
		return text(panel.Muted, "Your work is stored on this computer only. A link or a saved file is what lasts.")
	}
	return text(panel.Muted, "Your work is stored in this browser only, which may clear it: Safari does after a week without a visit. "+
		"A link or a saved file is what lasts.")
}
