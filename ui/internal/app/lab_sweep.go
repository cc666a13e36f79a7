package app

import (
	"cmp"
	"slices"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// mostSweepRows keeps a sweep's table light; its CSV file has every run.
const mostSweepRows = 500

// sweepLab varies one or two keys of the live scenario.
type sweepLab struct {
	*bench
	open   func(core.Scenario, error)
	form   sweepForm
	view   *sweepView // of the latest sweep, or nil
	linked *sweepView // of one that a link has brought and that waits to be run, or nil
}

func (*sweepLab) name() string  { return sweepName }
func (*sweepLab) title() string { return "Sweep" }

func (w *sweepLab) latest() *lab.Job {
	if w.view == nil {
		return nil
	}
	return &w.view.job.Job
}

func (w *sweepLab) restore(record string) error {
	job, err := lab.RestoreSweep(record)
	if err == nil {
		w.refusals.forget(sweepPrefix)
		w.view, w.linked, w.form = newSweepView(w.services, job, w.openCell), nil, formOf(job)
	}
	return err
}

// shown returns the sweep that has the stage when any has.
func (w *sweepLab) shown() *sweepView { return cmp.Or(w.linked, w.view) }

func (w *sweepLab) run() {
	if w.refused(cannotRun, sweepPrefix) {
		return
	}
	ranges := slices.DeleteFunc(slices.Clone(w.form.ranges[:]), func(r lab.Range) bool { return r.Key == "" })
	job, err := lab.PrepareSweep(varying(w.player.scenario(), ranges...), w.form.seeds, ranges...)
	if err != nil {
		w.messages.complain(cannotRun+".", err)
		return
	}
	w.start(newSweepView(w.services, job, w.openCell))
}

// varying returns a scenario in which a sweep decides some keys: the user's earlier changes to those give way, and a preset's stay.
func varying(s core.Scenario, ranges ...lab.Range) core.Scenario {
	preset, _ := core.Preset(s.Preset())
	free, err := s.WithShocks(slices.DeleteFunc(s.Shocks(), func(shock core.Shock) bool {
		return slices.ContainsFunc(ranges, func(r lab.Range) bool { return r.Key == shock.Key }) && !slices.Contains(preset.Shocks(), shock)
	}))
	if err != nil { // another key's change depends on them
		return s
	}
	return free
}

// start makes a prepared sweep the latest.
func (w *sweepLab) start(v *sweepView) {
	w.setAside(w)
	w.messages.dismiss()
	w.view, w.linked = v, nil
	v.job.Resume()
	w.show(sweepName)
}

// openCell plays the chosen cell's most typical run.
func (w *sweepLab) openCell() {
	v := w.shown()
	s, err := v.job.Typical(v.chosen())
	w.staged, v.pointer = "", nil
	w.open(s, err)
}

func (w *sweepLab) results() []node {
	v := w.shown()
	v.refresh()
	nodes := tabulable("sweep", "the sweep", &v.asTable, &v.picture, func() ([]string, [][]string) {
		return v.heat.Table()
	}).under(v.colouring())
	nodes[0].Children = append(nodes[0].Children, w.closeButton())
	if !v.asTable {
		nodes[1].Label = "The sweep's results. Arrows choose a cell and Enter opens it as a live run."
	}
	if v.asTable && len(v.heat.Cells) > mostSweepRows {
		note := "An even sample of the " + number.Count(len(v.heat.Cells)) + " cells. The CSV file has every run."
		nodes = slices.Insert(nodes, 1, text(panel.Muted, note))
	}
	if of := v.job.Scenario(); !w.player.runs(of) {
		note := "This sweep is of “" + nameOf(of) + "”, with other settings than the live run has now."
		if _, ranges := v.job.Plan(); varying(w.player.scenario(), ranges...).Equal(of) {
			note = "These runs leave out your own changes to what the sweep varies."
		}
		nodes = slices.Insert(nodes, 1, text(panel.Muted, note))
	}
	if done, _ := v.job.Runs(); v.stopped > 0 {
		note := "A formula stopped " + number.Count(v.stopped) + " of " + number.Count(done) + " runs, which the outcomes leave out."
		nodes = slices.Insert(nodes, 1, text(panel.Muted, note))
	}
	if v == w.linked {
		_, runs := v.job.Runs()
		words := "This link holds a sweep of " + number.Count(runs) + " runs."
		run := primary("run-linked", "Run it", func() { w.start(v) })
		return slices.Insert(nodes, 1, strip("linked-sweep", panel.Notice, growing(text(panel.Plain, words)), run))
	}
	chosen := node{Kind: panel.Text, ID: "sweep-cell", Label: v.account(), Grow: true}
	nodes = append(nodes, row(chosen, button("open-cell", "Open as a live run", w.openCell)))
	return append(nodes, w.jobRow(sweepName, &v.job.Job, v.job.CSV)...)
}
