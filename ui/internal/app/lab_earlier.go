package app

import (
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/internal/study"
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

// setAside stops the latest job and puts it among the earlier ones.
func (d *desk) setAside() {
	if d.job != nil {
		d.job.Cancel()
		d.records.SetAside(d.kind.Name, d.job, d.frame.now)
	}
}

// earlierResults lists the earlier experiments of some kinds, the latest first.
func (b *bench) earlierResults(id, heading string, desks ...anyDesk) []node {
	type entry struct {
		desk anyDesk
		lab.Kept
	}
	var entries []entry
	for _, d := range desks {
		for _, kept := range b.records.Earlier(d.base().kind.Name, d.base().job, b.frame.now) {
			entries = append(entries, entry{d, kept})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return b.At.Compare(a.At) })
	var all []earlierWork
	for _, e := range entries {
		describe := func() (string, string) { return describeKept(e.desk.base().kind, e.Kept) }
		all = append(all, earlierWork{e.Text, describe, func() { b.reopen(e.desk, e.Kept) }, func() {
			if err := b.records.Delete(e.Plan.Kind, e.Kept); err != nil {
				b.messages.complain("Those results could not be deleted.", err)
			}
		}})
	}
	return b.earlierList(id, heading, all)
}

func (b *bench) reopen(d anyDesk, kept lab.Kept) {
	job, err := kept.Open()
	if err != nil {
		b.messages.complain("That experiment could not be reopened. It is not deleted.", err)
		return
	}
	d.base().setAside()
	d.base().job = job
	d.restored()
	b.messages.dismiss()
	b.leaveStage()
	if job.Plan.Kind != bandName { // which is behind the live run's chart
		b.show(job.Plan.Kind)
	}
}

func describeKept(kind *study.Kind, kept lab.Kept) (title, detail string) {
	title, parts := kind.Question, []string{number.Count(kept.Done()) + " runs"}
	if kept.Done() < kept.Total {
		parts[0] = "Cut short after " + number.Count(kept.Done()) + " of " + number.Count(kept.Total) + " runs"
	}
	if s := kept.Plan.Scenario; s.Market() != "" {
		parts[0] += " of “" + nameOf(s) + "”"
		parts = append(parts, shortened(work{scenario: s, tick: s.Ticks()}.detail(), 80))
	}
	if subject := kept.Plan.Text("title"); subject != "" {
		title += " to " + subject
	}
	if ranges := kept.Plan.List("vary"); ranges != nil {
		parts = append(parts, shortened(strings.Join(ranges, ", "), 60))
	}
	if !kept.At.IsZero() {
		parts = append(parts, kept.At.Local().Format("2 Jan 2006, 15:04"))
	}
	return title, strings.Join(parts, " · ")
}
