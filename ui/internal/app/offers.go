package app

import (
	"cmp"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// offers owns the invitations: to stored visits, and for a newcomer to the first lesson.
type offers struct {
	keeper *keeper
	resume func(shelf.Visit)

	visit    *shelf.Visit // that the banner offers
	welcomed bool
}

// choose picks what the banner offers at the start: nothing beside the user's own run.
func (o *offers) choose(edited, inLesson bool) {
	elsewhere := func(w shelf.Worth) *shelf.Visit {
		return o.keeper.shelf.Latest(func(v *shelf.Visit) bool { return v.Worth == w && !v.Repeats(o.keeper.kept) })
	}
	switch {
	case edited:
	case inLesson:
		o.visit = elsewhere(shelf.OwnWork)
	default:
		o.visit = cmp.Or(elsewhere(shelf.OwnWork), elsewhere(shelf.InLesson))
	}
}

func (o *offers) endWelcome() {
	o.welcomed = true
	o.keeper.shelf.Prefer(func(p *shelf.Preferences) { p.Welcomed = true })
}

// banner ends the welcome for good once the user has got going without it.
func (o *offers) banner(going bool, firstLesson func()) []node {
	if going && !o.welcomed {
		o.endWelcome()
	}
	switch {
	case o.visit != nil:
		return []node{o.visitStrip(*o.visit)}
	case o.welcomed:
		return nil
	}
	return []node{strip("welcome", panel.Notice, growing(text(panel.Plain, "New here? See how fair bids make a bubble.")),
		button("first-lesson", "Start the lesson", firstLesson), tool("dismiss-welcome", "No thanks", icon.Close, o.endWelcome))}
}

func (o *offers) visitStrip(v shelf.Visit) node {
	tick, _ := shelf.SplitLink(v.Link)
	words := "Your last run, “" + shortened(titleOf(v), 40) + "”, is still here at tick " + number.Count(tick) + "."
	if v.Worth == shelf.InLesson {
		words = "Your place in “" + v.Title + "” is still here."
	}
	return strip("resume", panel.Notice,
		growing(text(panel.Plain, words)), button("resume-work", "Take it up again", func() { o.resume(v) }),
		tool("dismiss-resume", "No thanks", icon.Close, func() { o.visit = nil }))
}
