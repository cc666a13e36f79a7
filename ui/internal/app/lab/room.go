// Package lab is the room for experiments and real data. Package jobs runs the experiments.
package lab

import (
	"cmp"
	"strings"

	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

type node = panel.Node

// The kinds of study that the app treats in ways of their own.
const (
	bandName  = "band"
	SweepName = "sweep"
	luckName  = "luck"
	fitName   = "fit"
)

// Room owns the experiments, which run in the background and outlast the live run.
type Room struct {
	bench
	Data  *realData
	desks []anyDesk
	band  *bandDesk
	sweep *sweepDesk
	luck  *luckDesk
	fit   *fitDesk
}

// bench is what the kinds of experiment share.
type bench struct {
	*base.Services
	records *jobs.Store
}

func New(s *base.Services) *Room {
	l := &Room{bench: bench{Services: s, records: jobs.NewStore(s.Store)}}
	l.Data = &realData{bench: &l.bench}
	l.band, l.sweep, l.luck, l.fit = &bandDesk{}, &sweepDesk{}, &luckDesk{}, &fitDesk{data: l.Data}
	own := map[string]anyDesk{bandName: l.band, SweepName: l.sweep, luckName: l.luck, fitName: l.fit}
	for _, kind := range kinds.All {
		if d := cmp.Or[anyDesk](own[kind.Name], &desk{}); kind.Question != "" {
			d.base().bench, d.base().kind = &l.bench, kind
			l.desks = append(l.desks, d)
		}
	}
	return l
}

// StartsStudy reports whether a control starts a study of the live run's settings.
func StartsStudy(control string) bool {
	name, runs := strings.CutPrefix(control, "run-")
	return runs && kinds.Named(name) != nil && name != "claims" || strings.HasPrefix(control, fitName+"-like-")
}

// tabOf returns the tab that has an experiment's controls.
func tabOf(name string) string {
	if name == fitName {
		return base.DataTab
	}
	return base.LabTab
}

// Jobs yields the experiments that there are, by name.
func (l *Room) Jobs(yield func(string, *jobs.Job) bool) {
	for _, d := range l.desks {
		if job := d.base().job; job != nil && !yield(job.Plan.Kind, job) {
			return
		}
	}
}

func (l *Room) Poll() {
	switch l.Side.Tab {
	case base.LabTab:
		jobs.WarmUp(l.Player.Scenario().Market(), firstSweep)
	case base.DataTab:
		jobs.WarmUp(l.fit.scenario().Market(), firstSweep)
	}
	for name, job := range l.Jobs {
		if !job.Poll() {
			continue
		}
		l.Frame.Moved, l.Frame.Stale = true, l.Frame.Stale || !job.Running()
		if err := job.Err(); err != nil && (!l.Side.InLab() || l.Side.Question != name) {
			l.Messages.Complain("An experiment has stopped. Its results so far are in the Lab.", err)
		}
	}
	l.Keep(false)
	l.Data.poll()
}

// Keep stores the results. A tab that may be closing puts what it shows first, for a reload to find.
func (l *Room) Keep(closing bool) {
	for name, job := range l.Jobs {
		if closing && name == l.OnShow() {
			l.records.PutFirst(name, job, l.Frame.Now)
		} else if l.records.Write(name, job, l.Frame.Now, closing) {
			l.Frame.Stale = true
		}
	}
	if closing {
		l.Data.putFirst()
	}
}

func (l *Room) Restore() {
	l.Data.restore()
	var fault error
	for _, d := range l.desks {
		job, err := l.records.Read(d.base().kind.Name, l.Frame.Now)
		if job != nil {
			d.base().job = job
			d.restored()
		}
		fault = cmp.Or(fault, err)
	}
	l.Messages.Complain("An experiment stored last time could not be reopened. It is not deleted.", fault)
}

// OnShow returns the name of the experiment whose result is on show, or "".
func (l *Room) OnShow() string {
	if l.Side.Tab != tabOf(l.Side.Staged) {
		return ""
	}
	return l.Side.Staged
}

// ShowsWork reports whether the experiment on show is still running.
func (l *Room) ShowsWork() bool {
	for name, job := range l.Jobs {
		if name == l.OnShow() {
			return job.Running()
		}
	}
	return false
}

// ShowAgain puts an experiment back on show, or the live run if there is none of that name.
func (l *Room) ShowAgain(wanted string) {
	l.Side.LeaveStage()
	for name := range l.Jobs {
		if name == wanted {
			l.Side.Tab, l.Side.Question, l.Side.Staged = tabOf(name), name, name
		}
	}
}

// show gives the stage to an experiment. The live run, out of sight, waits.
func (b *bench) show(name string) {
	if b.Player.Playing { // one on its way to a link's tick goes on to it
		b.Player.Pause()
	}
	b.Side.Tab, b.Side.Question, b.Side.Staged = tabOf(name), name, name
}

func (b *bench) closeButton() node {
	return panel.NewTool("close-lab", "Back to the live run", icon.Close, b.Side.LeaveStage).Leading()
}

// jobRow shows how far a job is, and offers what can be done with it.
func (b *bench) jobRow(job *jobs.Job, more ...node) []node {
	id := job.Plan.Kind
	done, total := job.Runs()
	label := number.Count(done) + " of " + number.Count(total) + " runs"
	if left := job.TimeLeft(); left != "" {
		label += ", " + left
	}
	tools := panel.NewRow(panel.NewProgress(id+"-progress", label, job.Progress()))
	if job.Running() {
		tools.Children = append(tools.Children, panel.NewButton(id+"-cancel", "Cancel", job.Cancel).Leading())
	} else if !job.Done() {
		tools.Children = append(tools.Children, panel.NewButton(id+"-resume", "Carry on", job.Resume).Leading())
	}
	if !job.Running() {
		export := panel.NewButton(id+"-export", "Export CSV", func() { b.SaveFile("edem-"+id+".csv", job.CSV()) })
		tools.Children = append(tools.Children, export)
	}
	if r := job.Report(); !job.Running() && (r.Figures != nil || r.Listing.Rows != nil) {
		tools.Children = append(tools.Children, panel.NewButton(id+"-report", "Save report", func() {
			b.SaveFile("edem-"+id+".html", job.Page(b.Options.Typeface))
		}))
	}
	tools.Children = append(tools.Children, more...)
	nodes := []node{tools}
	if err := job.Err(); err != nil {
		nodes = append(nodes, panel.Problem.Column(panel.Plain.Text(study.Sentence(err.Error()))))
	} else if notice := job.Notice(); notice != "" {
		nodes = append(nodes, panel.Muted.Text(notice))
	}
	if b.records.Partial(id, job) {
		nodes = append(nodes, panel.Notice.Column(panel.Plain.Text("There is no room to store all of these results. "+
			"Delete earlier ones to make room, or export these before you leave.")))
	}
	return nodes
}
