package app

import (
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// earlierOnShow is how many pieces of earlier work are listed above the fold.
const earlierOnShow = 3

// earlierWork is an experiment or a series that a later one has followed. It is kept until its owner deletes it.
type earlierWork struct {
	record       string
	describe     func() (title, detail string)
	open, delete func()
}

// earlierList lists some work under a heading, if there is any.
func (s *services) earlierList(id, heading string, all []earlierWork) []node {
	if all == nil {
		return nil
	}
	cards := func(from, to int) (cards []node) {
		for i := from; i < to; i++ {
			cards = append(cards, s.earlierCard(id+"-"+strconv.Itoa(i+1), all[i]))
		}
		return cards
	}
	nodes := append([]node{text(panel.Heading, heading)}, cards(0, min(len(all), earlierOnShow))...)
	if more := len(all) - earlierOnShow; more > 0 {
		nodes = append(nodes, s.side.fold(id, number.Count(more)+" more", func() []node { return cards(earlierOnShow, len(all)) }))
	}
	return nodes
}

// earlierCard asks before it deletes, as that cannot be undone.
func (s *services) earlierCard(id string, work earlierWork) node {
	title, detail := work.describe()
	ask, keep := func() { s.side.open[work.record] = true }, func() { delete(s.side.open, work.record) }
	heading := row(growing(text(panel.Plain, title)), tool(id+"-delete", "Delete "+title, icon.Close, ask))
	card := column(panel.Card, heading, text(panel.Muted, detail), row(button(id, "Open", work.open)))
	card.Label = title
	if s.side.open[work.record] {
		card.Children = append(card.Children, row(button(id+"-keep", "Keep it", keep), button(id+"-for-good", "Delete it for good", func() {
			keep()
			work.delete()
		})))
	}
	return card
}

// setAside stops the latest experiment of a kind and puts it among the earlier ones.
func (b *bench) setAside(kind labKind) {
	if job := kind.latest(); job != nil {
		job.Cancel()
		b.records.SetAside(kind.name(), job, b.frame.now)
	}
}

// earlierResults lists the earlier experiments of some kinds, the latest first.
func (b *bench) earlierResults(id, heading string, kinds ...labKind) []node {
	type entry struct {
		labKind
		lab.Kept
	}
	var entries []entry
	for _, kind := range kinds {
		for _, kept := range b.records.Earlier(kind.name(), kind.latest(), b.frame.now) {
			entries = append(entries, entry{kind, kept})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return b.At.Compare(a.At) })
	var all []earlierWork
	for _, e := range entries {
		describe := func() (string, string) { return describeKept(e.labKind, e.Kept) }
		all = append(all, earlierWork{e.Text, describe, func() { b.reopen(e.labKind, e.Text) }, func() {
			if err := b.records.Delete(e.name(), e.Kept); err != nil {
				b.messages.complain("Those results could not be deleted.", err)
			}
		}})
	}
	return b.earlierList(id, heading, all)
}

func (b *bench) reopen(kind labKind, record string) {
	b.setAside(kind)
	b.leaveStage()
	if err := kind.restore(record); err != nil {
		b.messages.complain("That experiment could not be reopened. It is not deleted.", err)
	} else if kind.name() != bandName { // which is behind the live run's chart
		b.show(kind.name())
	}
}

func describeKept(kind labKind, kept lab.Kept) (title, detail string) {
	s, ranges, subject := kept.Plan()
	title, parts := kind.title(), []string{number.Count(kept.Done()) + " runs"}
	if kept.Done() < kept.Total {
		parts[0] = "Cut short after " + number.Count(kept.Done()) + " of " + number.Count(kept.Total) + " runs"
	}
	if s.Market() != "" {
		parts[0] += " of “" + nameOf(s) + "”"
		parts = append(parts, shortened(work{scenario: s, tick: s.Ticks()}.detail(), 80))
	}
	if subject.Title != "" {
		title += " to " + subject.Title
	}
	if ranges != nil {
		parts = append(parts, shortened(strings.Join(lab.Texts(ranges), ", "), 60))
	}
	if !kept.At.IsZero() {
		parts = append(parts, kept.At.Local().Format("2 Jan 2006, 15:04"))
	}
	return title, strings.Join(parts, " · ")
}
