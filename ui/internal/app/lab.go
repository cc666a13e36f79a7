package app

import (
	"cmp"

	"edem/core"
	"edem/core/fit"
	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// The experiments' names, in the store and in the IDs of their controls.
const (
	bandName    = "band"
	paperName   = "claims"
	sweepName   = "sweep"
	mattersName = "sensitivity"
	luckName    = "luck"
	fitName     = "fit"
)

// laboratory owns the experiments, which run in the background and outlast the live run.
type laboratory struct {
	bench
	band    bandLab
	paper   paperLab
	sweep   sweepLab
	matters mattersLab
	luck    luckLab
	fit     fitLab
	kinds   []labKind // in the order of the panel, and last the fit, which is in the Data tab
}

// labKind is one kind of experiment, with the latest of that kind.
type labKind interface {
	name() string
	title() string    // in the list of earlier results
	latest() *lab.Job // nil before the first
	restore(record string) error
	panel() []node
	results() []node // for the stage; nil if they are shown elsewhere
}

// bench is what the kinds of experiment share.
type bench struct {
	*services
	player  *player
	records *lab.Store
	staged  string // the experiment that has the neighbourhood's place while its tab is open
}

// newLaboratory is given the way to open a run that an experiment has found.
func newLaboratory(s *services, p *player, data *realData, open func(core.Scenario, error)) *laboratory {
	l := &laboratory{bench: bench{services: s, player: p, records: lab.NewStore(s.store)}}
	l.band, l.paper, l.sweep = bandLab{bench: &l.bench, open: open}, paperLab{bench: &l.bench}, sweepLab{bench: &l.bench, open: open}
	l.matters, l.luck = mattersLab{bench: &l.bench}, luckLab{bench: &l.bench}
	l.fit = fitLab{bench: &l.bench, data: data, open: open, runs: fit.UsualRuns}
	l.kinds = []labKind{&l.band, &l.luck, &l.matters, &l.paper, &l.sweep, &l.fit}
	return l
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
	for _, kind := range l.kinds {
		if job := kind.latest(); job != nil && !yield(kind.name(), job) {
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
			l.messages.complain("An experiment has stopped. Its results so far are in the "+capital(tabOf(name))+" tab.", err)
		}
	}
	l.keep(false)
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
		l.fit.data.putFirst()
	}
}

// offerRoom adds to the news of a refused write the choice of giving up results for it.
func (l *laboratory) offerRoom(write func() error) {
	if !l.records.CanGiveWay() {
		return
	}
	l.messages.problem += "\nThe largest experiment can give up some results to make room. Carry on computes them again."
	l.messages.ways = []node{button("make-room", "Make room", func() {
		if err := l.records.GiveWay(write); err != nil {
			l.messages.complain("That was no help, so the results are as they were.", err)
			return
		}
		l.messages.dismiss()
		l.messages.confirm("Stored")
	})}
}

func (l *laboratory) restore() {
	var fault error
	for _, kind := range l.kinds {
		fault = cmp.Or(fault, l.records.Read(kind.name(), l.frame.now, func(record string) (*lab.Job, error) {
			err := kind.restore(record)
			return kind.latest(), err
		}))
	}
	if fault != nil {
		l.messages.complain("An experiment stored last time could not be reopened. It is not deleted.", fault)
	}
}

func (l *laboratory) panel() (nodes []node) {
	for _, kind := range l.kinds {
		nodes = append(nodes, kind.panel()...)
	}
	return append(nodes, l.earlierResults("earlier-results", "Earlier results", l.kinds[:len(l.kinds)-1]...)...)
}

// onShow returns the name of the experiment in the neighbourhood's place, or "".
func (l *laboratory) onShow() string {
	if l.side.tab != tabOf(l.staged) {
		return ""
	}
	return l.staged
}

// showAgain puts an experiment back on show, or the live run if there is none of that name.
func (l *laboratory) showAgain(wanted string) {
	l.leaveStage()
	for name := range l.jobs {
		if name == wanted {
			l.side.tab, l.staged = tabOf(name), name
		}
	}
}

// stage describes the experiment on show, or returns nil.
func (l *laboratory) stage() []node {
	for _, kind := range l.kinds {
		if kind.name() == l.onShow() {
			return kind.results()
		}
	}
	return nil
}

// show gives the stage to an experiment. The live run, out of sight, waits.
func (b *bench) show(name string) {
	if b.player.playing { // one on its way to a link's tick goes on to it
		b.player.pause()
	}
	b.side.tab, b.staged = tabOf(name), name
}

func (b *bench) leaveStage() { b.staged = "" }

func (b *bench) closeButton() node {
	return leading(tool("close-lab", "Back to the live run", icon.Close, b.leaveStage))
}

// jobRow shows how far a job is, and offers what can be done with it.
func (b *bench) jobRow(id string, job *lab.Job, csv func() []byte) []node {
	done, total := job.Runs()
	label := number.Count(done) + " of " + number.Count(total) + " runs"
	if left := job.TimeLeft(); left != "" {
		label += ", " + left
	}
	tools := row(node{Kind: panel.Progress, ID: id + "-progress", Label: label, Filled: job.Progress(), Grow: true})
	export := button(id+"-export", "Export CSV", func() { b.files.save("edem-"+id+".csv", job.Marked(csv())) })
	switch {
	case job.Running():
		tools.Children = append(tools.Children, leading(button(id+"-cancel", "Cancel", job.Cancel)))
	case job.Done():
		tools.Children = append(tools.Children, export)
	default:
		tools.Children = append(tools.Children, leading(button(id+"-resume", "Carry on", job.Resume)), export)
	}
	nodes := []node{tools}
	if err := job.Err(); err != nil {
		nodes = append(nodes, column(panel.Problem, text(panel.Plain, sentence(err.Error()))))
	} else if notice := job.Notice(); notice != "" {
		nodes = append(nodes, text(panel.Muted, notice))
	}
	if b.records.Partial(id, job) {
		nodes = append(nodes, column(panel.Notice, text(panel.Plain, "There is no room to store all of these results. "+
			"Delete earlier ones to make room, or export these before you leave.")))
	}
	return nodes
}
