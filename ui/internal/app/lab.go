package app

import (
	"cmp"
	"slices"
	"strings"

	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/ui/internal/icon"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// The kinds of study that the app treats in ways of their own.
const (
	bandName  = "band"
	sweepName = "sweep"
	luckName  = "luck"
	fitName   = "fit"
)

// laboratory owns the experiments, which run in the background and outlast the live run.
type laboratory struct {
	bench
	data  *realData
	desks []anyDesk
	band  *bandDesk
	sweep *sweepDesk
	luck  *luckDesk
	fit   *fitDesk
}

// bench is what the kinds of experiment share.
type bench struct {
	*services
	records *lab.Store
}

func newLaboratory(s *services) *laboratory {
	l := &laboratory{bench: bench{services: s, records: lab.NewStore(s.store)}}
	l.data = &realData{bench: &l.bench}
	l.band, l.sweep, l.luck, l.fit = &bandDesk{}, &sweepDesk{}, &luckDesk{}, &fitDesk{data: l.data}
	own := map[string]anyDesk{bandName: l.band, sweepName: l.sweep, luckName: l.luck, fitName: l.fit}
	for _, kind := range kinds.All {
		if d := cmp.Or[anyDesk](own[kind.Name], &desk{}); kind.Question != "" {
			d.base().bench, d.base().kind = &l.bench, kind
			l.desks = append(l.desks, d)
		}
	}
	return l
}

// startsStudy reports whether a control starts a study of the live run's settings.
func startsStudy(control string) bool {
	name, runs := strings.CutPrefix(control, "run-")
	return runs && kinds.Named(name) != nil && name != "claims" || strings.HasPrefix(control, fitName+"-like-")
}

// tabOf returns the tab that has an experiment's controls.
func tabOf(name string) string {
	if name == fitName {
		return dataTab
	}
	return labTab
}

// jobs yields the experiments that there are, by name.
func (l *laboratory) jobs(yield func(string, *lab.Job) bool) {
	for _, d := range l.desks {
		if job := d.base().job; job != nil && !yield(job.Plan.Kind, job) {
			return
		}
	}
}

func (l *laboratory) poll() {
	switch l.side.tab {
	case labTab:
		lab.WarmUp(l.player.scenario().Market())
	case dataTab:
		lab.WarmUp(l.fit.scenario().Market())
	}
	for name, job := range l.jobs {
		if !job.Poll() {
			continue
		}
		l.frame.moved, l.frame.stale = true, l.frame.stale || !job.Running()
		if err := job.Err(); err != nil && l.side.tab != tabOf(name) {
			l.messages.complain("An experiment has stopped. Its results so far are in the "+study.Capital(tabOf(name))+" tab.", err)
		}
	}
	l.keep(false)
	l.data.poll()
}

// keep stores the results. A tab that may be closing puts what it shows first, for a reload to find.
func (l *laboratory) keep(closing bool) {
	for name, job := range l.jobs {
		if closing && name == l.onShow() {
			l.records.PutFirst(name, job, l.frame.now)
		} else if l.records.Write(name, job, l.frame.now, closing) {
			l.frame.stale = true
		}
	}
	if closing {
		l.data.putFirst()
	}
}

func (l *laboratory) restore() {
	l.data.restore()
	var fault error
	for _, d := range l.desks {
		job, err := l.records.Read(d.base().kind.Name, l.frame.now)
		if job != nil {
			d.base().job = job
			d.restored()
		}
		fault = cmp.Or(fault, err)
	}
	l.messages.complain("An experiment stored last time could not be reopened. It is not deleted.", fault)
}

func (l *laboratory) panel() (nodes []node) {
	desks := slices.DeleteFunc(slices.Clone(l.desks), func(d anyDesk) bool { return tabOf(d.base().kind.Name) != labTab })
	for _, d := range desks {
		nodes = append(nodes, d.panel()...)
	}
	return append(nodes, l.earlierResults("earlier-results", "Earlier results", desks...)...)
}

// onShow returns the name of the experiment in the neighbourhood's place, or "".
func (l *laboratory) onShow() string {
	if l.side.tab != tabOf(l.side.staged) {
		return ""
	}
	return l.side.staged
}

// showAgain puts an experiment back on show, or the live run if there is none of that name.
func (l *laboratory) showAgain(wanted string) {
	l.side.leaveStage()
	for name := range l.jobs {
		if name == wanted {
			l.side.tab, l.side.staged = tabOf(name), name
		}
	}
}

// stage describes the experiment on show, or returns nil.
func (l *laboratory) stage() []node {
	for _, d := range l.desks {
		if d.base().kind.Name == l.onShow() {
			return d.results()
		}
	}
	return nil
}

// show gives the stage to an experiment. The live run, out of sight, waits.
func (b *bench) show(name string) {
	if b.player.playing { // one on its way to a link's tick goes on to it
		b.player.pause()
	}
	b.side.tab, b.side.staged = tabOf(name), name
}

func (b *bench) closeButton() node {
	return leading(tool("close-lab", "Back to the live run", icon.Close, b.side.leaveStage))
}

// jobRow shows how far a job is, and offers what can be done with it.
func (b *bench) jobRow(job *lab.Job, more ...node) []node {
	id := job.Plan.Kind
	done, total := job.Runs()
	label := number.Count(done) + " of " + number.Count(total) + " runs"
	if left := job.TimeLeft(); left != "" {
		label += ", " + left
	}
	tools := row(progress(id+"-progress", label, job.Progress()))
	if job.Running() {
		tools.Children = append(tools.Children, leading(button(id+"-cancel", "Cancel", job.Cancel)))
	} else if !job.Done() {
		tools.Children = append(tools.Children, leading(button(id+"-resume", "Carry on", job.Resume)))
	}
	if !job.Running() {
		tools.Children = append(tools.Children, button(id+"-export", "Export CSV", func() { b.saveFile("edem-"+id+".csv", job.CSV()) }))
	}
	if r := job.Report(); !job.Running() && (r.Figures != nil || r.Listing.Rows != nil) {
		tools.Children = append(tools.Children, button(id+"-report", "Save report", func() {
			b.saveFile("edem-"+id+".html", job.Page(b.options.Typeface))
		}))
	}
	tools.Children = append(tools.Children, more...)
	nodes := []node{tools}
	if err := job.Err(); err != nil {
		nodes = append(nodes, column(panel.Problem, text(panel.Plain, study.Sentence(err.Error()))))
	} else if notice := job.Notice(); notice != "" {
		nodes = append(nodes, text(panel.Muted, notice))
	}
	if b.records.Partial(id, job) {
		nodes = append(nodes, column(panel.Notice, text(panel.Plain, "There is no room to store all of these results. "+
			"Delete earlier ones to make room, or export these before you leave.")))
	}
	return nodes
}
