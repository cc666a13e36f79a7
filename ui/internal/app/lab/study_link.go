package lab

import (
	"errors"
	"slices"

	"edem/internal/address"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
)

// A link holds a study as its run and the rest of its plan. A sweep has a form of its own, which can be typed.

// linkedFields leaves out a fit's flags, which name the sender's file and would put a stranger's words in a command,
// and the original of a study of luck, which is the link's own.
func linkedFields(p study.Plan) []study.Field {
	return slices.DeleteFunc(slices.Clone(p.Fields), func(f study.Field) bool { return f.Key == "flags" || f.Key == "original" })
}

// deskOf returns nil for a sweep, and for what is no kind of study.
func (l *Room) deskOf(kind string) anyDesk {
	if i := slices.IndexFunc(l.desks, func(d anyDesk) bool { return d.base().kind.Name == kind }); i >= 0 && kind != SweepName {
		return l.desks[i]
	}
	return nil
}

// studyOnShow returns the job, other than a sweep, that the user is looking at, or nil.
func (l *Room) studyOnShow() *jobs.Job {
	if d := l.deskOf(l.OnShow()); d != nil {
		return d.base().job
	} else if l.OnShow() == "" && l.Side.Tab == base.LabTab && l.band.fitting() != nil {
		return l.band.job
	}
	return nil
}

// LinkLacks says why the link does not open the study on show, or is "". Only the user puts their data in a link.
func (l *Room) LinkLacks() string {
	job := l.studyOnShow()
	if job == nil || job.Plan.Kind != fitName || job.Plan.Text("like") != "" || l.Data.inLink != "" && l.fit.isOfSeries() {
		return ""
	}
	return "The link opens the run without this fit. To send the fit, first put its series in links."
}

func (l *Room) studyLink(job *jobs.Job) string {
	s := job.Scenario()
	if s.Market() == "" {
		s = l.Player.Both()
	} else if job.Plan.Kind == luckName {
		s = s.Beside(l.luck.original())
	}
	return address.WithStudy(s.Link(0), study.Plan{Kind: job.Plan.Kind, Fields: linkedFields(job.Plan)}.TOML())
}

// openStudy shows the study that a link holds of the live run, if it holds one. That waits to be run unless it is small.
func (l *Room) openStudy(text string) {
	const lacking = "The run is open, but not its study."
	held, named := address.Study(text)
	if !named || l.Options.Embed {
		return
	}
	plan, _ := study.Parse("", held) // which has no scenario
	d := l.deskOf(plan.Kind)
	if d == nil {
		l.Messages.Complain(lacking, errors.New("that part of the link is damaged; copy it again, all of it"))
		return
	}
	plan = study.Plan{Kind: plan.Kind, Scenario: l.Player.Scenario(), Fields: linkedFields(plan)}
	if plan.Kind == luckName {
		plan = plan.With("original", l.Player.Compared().Link(-1))
	}
	job, err := jobs.Open(plan)
	latest := d.base().job
	switch {
	case err != nil:
		l.Messages.Complain(lacking, err)
		return
	case job.Same(latest):
	case latest != nil && latest.Running():
		l.Messages.Complain(lacking, errors.New("one of your own is running; open the link again when that has ended"))
		return
	default:
		d.base().setAside()
		d.base().job = job
		d.restored()
		if l.isQuick(job) {
			job.Resume()
		}
	}
	l.Side.Tab = tabOf(plan.Kind)
	if plan.Kind != bandName { // which is behind the live run's chart
		l.show(plan.Kind)
	}
}

// isQuick takes no fit to be so, nor the check of the paper, as their runs are not those of the scenario.
func (l *Room) isQuick(job *jobs.Job) bool {
	_, runs := job.Runs()
	slowOriginal := job.Plan.Kind == luckName && jobs.AffordableRuns(l.Player.Compared()) < runs
	return job.Plan.Kind != fitName && job.Scenario().Market() != "" && job.Small() && !slowOriginal
}
