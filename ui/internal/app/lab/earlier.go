package lab

import (
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

// setAside stops the latest job and puts it among the earlier ones.
func (d *desk) setAside() {
	if d.job != nil {
		d.job.Cancel()
		d.records.SetAside(d.kind.Name, d.job, d.Frame.Now)
	}
}

// earlierResults lists the earlier experiments of some kinds, the latest first.
func (b *bench) earlierResults(id, heading string, desks ...anyDesk) []node {
	type entry struct {
		desk anyDesk
		jobs.Kept
	}
	var entries []entry
	for _, d := range desks {
		for _, kept := range b.records.Earlier(d.base().kind.Name, d.base().job, b.Frame.Now) {
			entries = append(entries, entry{d, kept})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return b.At.Compare(a.At) })
	var all []base.EarlierWork
	for _, e := range entries {
		describe := func() (string, string) { return describeKept(e.desk.base().kind, e.Kept) }
		remove := func() {
			b.Messages.Complain("Those results could not be deleted.", b.records.Delete(e.Plan.Kind, e.Kept))
		}
		all = append(all, base.EarlierWork{Record: e.Text, Describe: describe, Open: func() { b.reopen(e.desk, e.Kept) }, Delete: remove})
	}
	return b.EarlierList(id, heading, all)
}

func (b *bench) reopen(d anyDesk, kept jobs.Kept) {
	job, err := kept.Open()
	if err != nil {
		b.Messages.Complain("That experiment could not be reopened. It is not deleted.", err)
		return
	}
	d.base().setAside()
	d.base().job = job
	d.restored()
	b.Messages.Dismiss()
	b.Side.Staged = ""
	if job.Plan.Kind != bandName { // which is behind the live run's chart
		b.show(job.Plan.Kind)
	}
}

func describeKept(kind *study.Kind, kept jobs.Kept) (title, detail string) {
	title, parts := kind.Question, []string{number.Count(kept.Done()) + " runs"}
	if kept.Done() < kept.Total {
		parts[0] = "Cut short after " + number.Count(kept.Done()) + " of " + number.Count(kept.Total) + " runs"
	}
	if s := kept.Plan.Scenario; s.Market() != "" {
		parts[0] += " of “" + base.NameOf(s) + "”"
		parts = append(parts, base.Shortened(base.Work{Scenario: s, Tick: s.Ticks()}.Detail(), 80))
	}
	if subject := kept.Plan.Text("title"); subject != "" {
		title += " to " + subject
	}
	if ranges := kept.Plan.List("vary"); ranges != nil {
		parts = append(parts, base.Shortened(strings.Join(ranges, ", "), 60))
	}
	if !kept.At.IsZero() {
		parts = append(parts, kept.At.Local().Format("2 Jan 2006, 15:04"))
	}
	return title, strings.Join(parts, " · ")
}

// WarnOfRefusal tells of a refused write, and offers to give up results for it.
func (b *bench) WarnOfRefusal(about, words string, write func() error) {
	if !b.records.CanGiveWay() {
		b.Messages.Warn(about, words)
		return
	}
	words += "\nThe largest experiment can give up some results to make room. Carry on computes them again."
	b.Messages.Warn(about, words, panel.NewButton("make-room", "Make room", func() {
		if err := b.records.GiveWay(write); err != nil {
			b.Messages.Complain("That was no help, so the results are as they were.", err)
			return
		}
		b.Messages.Stored(about)
		b.Messages.Confirm("Stored")
	}))
}
