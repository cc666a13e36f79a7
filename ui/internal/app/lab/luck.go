package lab

import (
	"edem/core"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// luckDesk runs the two futures of a fork with many seeds.
type luckDesk struct {
	desk
	check luckCheck
}

// futures returns the fork's, at one length and with one seed, as only those are compared.
func (l *luckDesk) futures(ticks int) (original, changed core.Scenario, err error) {
	same := []core.Setting{base.Setting("ticks", ticks), base.Setting("seed", 1)}
	original, err = l.Player.Compared().With(same...)
	if err == nil {
		changed, err = l.Player.Scenario().With(same...)
	}
	return original, changed, err
}

func (l *luckDesk) original() core.Scenario {
	s, _, _ := core.ParseLink(l.job.Plan.Text("original")) // the job has read it
	return s
}

// fits reports whether the job is of the futures on show.
func (l *luckDesk) fits() bool {
	if l.job == nil || l.Player.Original == nil {
		return false
	}
	original, changed, err := l.futures(l.Player.Scenario().Ticks())
	return err == nil && original.Equal(l.original()) && changed.Equal(l.job.Scenario())
}

func (l *luckDesk) ask() {
	original, changed, err := l.futures(l.Player.Scenario().Ticks())
	if err != nil {
		l.Messages.Report(err)
		return
	}
	l.form = luckPlan(original, changed, manySeeds)
	l.run()
}

func luckPlan(original, changed core.Scenario, seeds string) study.Plan {
	return study.Plan{Kind: luckName, Scenario: changed}.
		With("seeds", seeds).With("column", study.HeadlineColumn(changed)).With("original", original.Link(-1))
}

func (l *luckDesk) panel() []node {
	words := l.kind.Invitation
	if l.Player.Original == nil {
		words = "Change a setting or a rule during a run, then run both futures with 100 seeds."
	}
	ask := panel.NewButton("run-luck", l.kind.Question, l.ask).DisabledIf(l.Player.Original == nil)
	return []node{panel.Muted.Text(words), panel.NewRow(append([]node{ask}, l.reopener()...)...)}
}

func (l *luckDesk) results() []node {
	original, changed := l.original(), l.job.Scenario()
	names := base.Captions(original, changed, changed.Ticks())
	notes := names[0] + ". " + names[1] + "."
	if !l.fits() {
		notes += " These are futures of “" + base.NameOf(changed) + "”, and not those of the live run."
	} else if l.Player.Compared().Get("seed") != l.Player.Scenario().Get("seed") {
		notes += " The two futures that you watched differ in seed; here each pair shares one."
	}
	sweepOf := func(s core.Scenario, flags ...string) string {
		return shell.Command(append([]string{"edem", "sweep", s.Link(-1), "--seeds", manySeeds}, flags...)...)
	}
	if column := l.job.Plan.Text("column"); column != "" && column != study.LevelColumn {
		notes += " The command gives each seed's " + column + ", first in the original future and then in the changed one."
		return l.report(notes, sweepOf(original)+" && "+sweepOf(changed))
	}
	notes += " The command gives the mean as the geomean of outcome_over_baseline."
	return l.report(notes, sweepOf(changed, "--baseline", original.Link(-1), "--summary"))
}
