package lab

import (
	"strconv"
	"strings"

	"edem/internal/plot"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/table"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

const findOut = "Find out"

// desk is one kind of study in the app: its form, its latest job, and that job's report.
// A kind that needs more embeds a desk, and replaces some of its methods.
type desk struct {
	*bench
	kind *study.Kind
	form study.Plan
	job  *jobs.Job // nil before the first

	views   []*base.ChartView // of the panels of the report's figures
	asTable bool
}

// anyDesk is a desk, or what embeds one.
type anyDesk interface {
	base() *desk
	restored() // is called when a stored job has become the latest
	panel() []node
	results() []node // for the stage; nil if they are shown elsewhere
}

func (d *desk) base() *desk { return d }
func (d *desk) restored()   { d.form = study.Plan{} }

// prefix starts the IDs of the form's controls.
func (d *desk) prefix() string { return d.kind.Name + "-" }

// start makes a plan the latest, or carries on with the job there is if that has the same. It reports whether the plan can run.
func (d *desk) start(plan study.Plan) bool {
	job, err := jobs.Open(plan)
	if err != nil {
		d.Messages.Complain(cannotRun+".", err)
		return false
	}
	d.take(job, job.Scenario().Market() == "") // the paper's numbers are there to be computed
	return true
}

// take is start for a job. With afresh, it does again one that is finished.
func (d *desk) take(job *jobs.Job, afresh bool) {
	if !job.Same(d.job) || afresh && d.job.Done() {
		d.setAside()
		d.job = job
	}
	d.job.Resume()
	d.Messages.Dismiss()
}

// run starts the form's plan with some more fields, and shows it.
func (d *desk) run(more ...study.Field) {
	plan := d.form
	plan.Scenario = d.varying(plan.Scenario, plan)
	for _, field := range more {
		plan = plan.With(field.Key, field.Value)
	}
	if d.Refused(cannotRun, d.prefix()) || !d.start(plan) {
		d.Side.Open[d.prefix()+"form"] = true
		return
	}
	d.show(d.kind.Name)
}

func (d *desk) panel() []node {
	tools := panel.NewRow(panel.NewPrimary("run-"+d.kind.Name, findOut, func() {
		d.follow()
		d.run()
	}))
	tools.Children = append(tools.Children, d.reopener()...)
	nodes := []node{panel.Muted.Text(d.kind.Invitation), tools}
	if d.kind.Inputs == nil {
		return nodes
	}
	return append(nodes, d.Side.Fold(d.prefix()+"form", "Its settings", func() []node {
		d.follow()
		return d.fields(around, "Each range starts a fifth either side of the setting's value, or from 0 a tenth of its slider, "+
			"where that can run. Other settings stay as they are.")
	}))
}

func (d *desk) reopener() []node {
	if d.job == nil || d.Side.Staged == d.kind.Name {
		return nil
	}
	return []node{panel.NewButton("show-"+d.kind.Name, "Show the last result", func() { d.show(d.kind.Name) })}
}

func (d *desk) results() []node {
	of, note := d.job.Scenario(), ""
	switch {
	case of.Market() == "":
	case !d.isOfLive(d.job.Plan) || d.Player.Scenario().Ticks() != of.Ticks():
		note = "This is of “" + base.NameOf(of) + "”, with other settings than the live run has now."
	case !d.Player.Runs(of):
		note = "This " + d.leftOut(d.job.Plan)
	}
	return d.report(note, d.commandFor(d.job.Plan))
}

// report lays out the job's, with a note of the app's own, any command that gives the same, and more tools.
func (d *desk) report(note, command string, tools ...node) []node {
	r, name := d.job.Report(), d.kind.Name
	heading := panel.NewRow(node{Kind: panel.Text, ID: name + "-title", Style: panel.Heading, Label: r.Title, Grow: true})
	latch, figures := d.figures(r.Figures...)
	heading.Children = append(append(heading.Children, latch...), d.closeButton())
	nodes := []node{heading}
	if r.Lacking != nil && d.job.Running() && r.Notes == nil {
		r.Answer = "Waiting for enough runs."
	} else if r.Lacking != nil {
		r.Answer = r.Lacking.Error()
	}
	if r.Answer != "" {
		nodes = append(nodes, node{Kind: panel.Text, ID: name + "-answer", Label: study.Sentence(r.Answer), Min: 2})
	}
	nodes = append(nodes, d.jobRow(d.job, tools...)...)
	if r.Listing.Rows != nil {
		nodes = append(nodes, panel.NewTable(name, r.Listing.Name, table.Names(r.Listing.Columns), r.Listing.Rows))
	}
	for i, section := range r.Sections {
		if section.Heading != "" && section.Sentences != nil {
			nodes = append(nodes, panel.Heading.Text(section.Heading))
		}
		if section.Sentences != nil {
			nodes = append(nodes, panel.Plain.Text(strings.Join(section.Sentences, "\n")).Named(name+"-part-"+strconv.Itoa(i+1)))
		}
	}
	nodes = append(nodes, figures...)
	notes := ""
	for _, own := range r.Notes {
		notes = base.Sentences(notes, study.Sentence(own))
	}
	if notes := base.Sentences(notes, note); notes != "" {
		nodes = append(nodes, panel.Muted.Text(notes))
	}
	if command == "" {
		return nodes
	}
	field := node{Kind: panel.Field, ID: name + "-command", Label: "The same experiment as a command", Value: command, Bare: true}
	copier := panel.NewButton(name+"-copy", "Copy command", func() { d.CopyText(command, "Command copied") })
	return append(nodes, panel.NewRow(field.Growing(), copier))
}

// commandFor returns "" for a kind that has no command.
func (d *desk) commandFor(plan study.Plan) string {
	if d.kind.Summary == "" {
		return ""
	}
	words := []string{"edem", d.kind.Name, plan.Scenario.Link(-1)}
	for _, in := range d.kind.Inputs {
		for _, value := range plan.List(in.Key) {
			if value != in.Default || in.Type == study.Count { // whose default may change
				words = append(words, study.Flag(in.Key), value)
			}
		}
	}
	return shell.Command(words...)
}

// figures describes the panels of some figures, and the latch that shows them all as tables instead.
func (d *desk) figures(figures ...plot.Figure) (latch, nodes []node) {
	count := 0
	for _, figure := range figures {
		for i, p := range figure.Panels {
			id, title := d.kind.Name, base.Sentences(figure.Title, p.Heading())
			if count > 0 {
				id += "-" + strconv.Itoa(count+1)
			}
			if len(figures) > 1 && i == 0 {
				nodes = append(nodes, panel.Heading.Text(figure.Title), panel.Muted.Text(figure.Subtitle))
			}
			if p.Heading() != "" {
				nodes = append(nodes, panel.Muted.Text(p.Heading()))
			}
			if count == len(d.views) {
				d.views = append(d.views, &base.ChartView{})
			}
			d.views[count].Show(d.Frame.Version, &d.Options, func() plot.Panel { return p })
			d.views[count].Picture.Height = p.Height()
			shown := d.views[count].Describe(id, title, &d.asTable)
			if _, isGrid := p.(plot.Picker); !isGrid && !d.asTable { // a few bars can be read out
				_, rows := p.Table()
				for _, cells := range rows {
					shown.Body.Label += ". " + strings.Join(cells, ", ")
				}
			}
			nodes = append(nodes, shown.Body)
			if count == 0 {
				latch = []node{shown.Latch}
			}
			count++
		}
		for _, note := range figure.Notes {
			nodes = append(nodes, panel.Muted.Text(note))
		}
	}
	return latch, nodes
}
