package app

import (
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/study"
	"edem/ui/internal/lab"
)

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
			b.messages.complain("Those results could not be deleted.", b.records.Delete(e.Plan.Kind, e.Kept))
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
	b.side.leaveStage()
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

// offerRoom adds to the news of a refused write the choice of giving up results for it.
func (b *bench) offerRoom(write func() error) {
	if !b.records.CanGiveWay() {
		return
	}
	b.messages.problem += "\nThe largest experiment can give up some results to make room. Carry on computes them again."
	b.messages.ways = []node{button("make-room", "Make room", func() {
		if err := b.records.GiveWay(write); err != nil {
			b.messages.complain("That was no help, so the results are as they were.", err)
			return
		}
		b.messages.dismiss()
		b.messages.confirm("Stored")
	})}
}
