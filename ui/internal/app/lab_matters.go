package app

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shell"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

const whatMatters = "What matters here?"

// mattersLab ranks some of the live scenario's keys, and chance, by their share of an outcome.
type mattersLab struct {
	*bench
	form mattersForm
	job  *lab.Sensitivity

	picture panel.Picture
	asTable bool
}

func (*mattersLab) name() string  { return mattersName }
func (*mattersLab) title() string { return whatMatters }

func (m *mattersLab) latest() *lab.Job {
	if m.job == nil {
		return nil
	}
	return &m.job.Job
}

func (m *mattersLab) restore(record string) (err error) {
	m.form = mattersForm{} // so that it follows
	m.job, err = lab.RestoreSensitivity(record)
	return err
}

// asked returns the form that the job was started from.
func (m *mattersLab) asked() mattersForm {
	runs, column, ranges := m.job.Plan()
	return mattersForm{of: m.job.Scenario(), runs: runs, column: column, ranges: slices.Clone(ranges)}
}

func (m *mattersLab) run() {
	if m.follow(); m.refused(cannotRun, mattersPrefix) {
		m.side.open[mattersFold] = true
		return
	}
	if form := &m.form; m.job == nil || !form.equal(m.asked()) {
		job, err := lab.StartSensitivity(form.of, form.runs, form.column, slices.Clone(form.ranges)...)
		if err != nil {
			m.messages.complain(cannotRun+".", err)
			m.side.open[mattersFold] = true
			return
		}
		m.setAside(m)
		m.job = job
	}
	m.job.Resume()
	m.messages.dismiss()
	m.show(mattersName)
}

func (m *mattersLab) panel() []node {
	tools := row(button("run-sensitivity", whatMatters, m.run))
	if m.job != nil && m.staged != mattersName {
		tools.Children = append(tools.Children, button("show-sensitivity", "Show its bars", func() { m.show(mattersName) }))
	}
	return []node{
		text(panel.Muted, "Rank this scenario's keys, and chance, by their share of the outcome."),
		tools, m.side.fold(mattersFold, "Its keys and ranges", m.fields),
	}
}

func (m *mattersLab) results() []node {
	asked, indices := m.asked(), m.job.Indices()
	shares, err := indices.Shares()
	bars, rows := asked.ranked(shares)
	m.picture = panel.Picture{
		Version: m.picture.Version + 1, Height: bars.Height(),
		Draw: func(c *paint.Canvas, bounds paint.Rect) { bars.Draw(c, bounds, m.options.theme(), nil) },
	}
	figure := tabulable(mattersName, "the shares", &m.asTable, &m.picture, func() ([]string, [][]string) {
		return []string{"Key and range", "Share", "Total"}, rows
	})
	for _, bar := range bars {
		if !m.asTable {
			figure.body.Label += ". " + bar.Label + ", " + bar.Detail + ": " + bar.Counted().Text()
		}
	}
	answer := "Waiting for enough runs."
	if counted, leftOut := indices.Groups(); err == nil {
		answer = ranking(bars, m.job.Done())
		if leftOut > 0 { // so few that the rest are typical
			answer += " That leaves out " + number.Count(leftOut) + " of " + number.Count(counted+leftOut) +
				" groups of runs, in which one was stopped or had no value."
		}
	} else if !m.job.Running() || leftOut > 0 || counted >= 10 {
		answer = sentence(err.Error())
	}
	notes := "Outcomes differ from run to run. A key's share is how much of the variance in “" +
		columnLabel(asked.of, asked.column) + "” " + new(asked.of.Description()).When(asked.of.Ticks()) +
		" it explains by itself: Sobol's first-order index. " +
		"Chance's share is what the seed still decides once every key is fixed. Keys acting together make up any rest. "
	if m.asTable {
		notes += "A key's total adds what it does with other keys and with chance, so it is large for any that reshuffles the luck. "
	}
	notes += "These are estimates, with 95% intervals, and may add up to over 100%. Other keys or ranges would give other shares. " +
		"Switches and choices are held as they are; the command below can vary those too."
	if !m.player.runs(asked.of) || m.player.scenario().Ticks() != asked.of.Ticks() {
		notes += " This is of “" + nameOf(asked.of) + "”, with other settings than the live run has now."
	}
	if !m.job.Running() && !m.job.Done() && err == nil {
		asked.runs = m.job.Counted()
	}
	return append([]node{
		row(growing(text(panel.Heading, "What matters for “"+columnLabel(asked.of, asked.column)+"”?")), figure.latch, m.closeButton()),
		{Kind: panel.Text, ID: "sensitivity-answer", Label: answer, Min: 2}, figure.body, text(panel.Muted, notes),
	}, append(m.jobRow(mattersName, &m.job.Job, m.job.CSV), m.commandLine(mattersName, asked.command()))...)
}

func (f *mattersForm) command() string {
	words := append([]string{"edem", "sensitivity", f.of.Link(-1)}, varyFlags(f.ranges)...)
	if f.column != lab.LevelColumn {
		words = append(words, "--column", f.column)
	}
	return shell.Command(append(words, "--runs", strconv.Itoa(f.runs))...)
}

// ranked returns a bar and a table's row for each key and for chance, the largest first. There may be no shares yet.
//
// A key's bar is its first-order index and chance's is its total, so that nothing counts twice. A key's total
// would mislead: one that only reshuffles the random draws has all of chance's share in it.
func (f *mattersForm) ranked(shares []experiment.Share) (bars plot.Shares, rows [][]string) {
	if shares == nil {
		unknown := experiment.Estimate{Value: math.NaN()}
		shares = slices.Repeat([]experiment.Share{{First: unknown, Total: unknown}}, len(f.ranges)+1)
	}
	for i, share := range shares {
		bar := plot.Share{Alone: plot.Estimate(share.First), Total: plot.Estimate(share.Total), ByTotal: i == len(f.ranges)}
		bar.Label, bar.Detail, bar.Colour = "Chance", "any seed", plot.Orange
		if i < len(f.ranges) {
			p, _ := f.of.Param(f.ranges[i].Key)
			bar.Label, bar.Detail, bar.Colour = variedLabel(f.of, p), strings.Replace(f.ranges[i].Values, ":", " to ", 1), plot.Blue
		}
		at := slices.IndexFunc(bars, func(other plot.Share) bool { return other.Counted().Value < bar.Counted().Value })
		if at < 0 {
			at = len(bars)
		}
		bars = slices.Insert(bars, at, bar)
		cells := []string{bar.Label + ", " + unbroken(bar.Detail), unbroken(bar.Counted().Text()), unbroken(bar.Total.Text())}
		rows = slices.Insert(rows, at, cells)
	}
	return bars, rows
}

// unbroken keeps the ends of a range on one line.
func unbroken(text string) string { return strings.ReplaceAll(text, " to ", "\u00a0to\u00a0") }

// ranking names a leader only if its interval lies above all the others.
func ranking(bars plot.Shares, done bool) string {
	words, top := "Within these ranges, ", bars[0]
	if !done {
		words = "So far, within these ranges, "
	}
	var rivals []string
	for _, bar := range bars[1:] {
		if bar.Counted().High >= top.Counted().Low {
			rivals = append(rivals, "“"+bar.Label+"”")
		}
	}
	if rivals == nil {
		return words + "“" + top.Label + "” matters most, with a share of " + top.Counted().Text() + "."
	}
	others := strings.Join(rivals, " and ")
	if len(rivals) > 2 {
		others = number.Count(len(rivals)) + " others"
	}
	return words + "nothing clearly matters most: the interval of “" + top.Label + "” overlaps with " + others + "."
}

func columnLabel(s core.Scenario, name string) string {
	switch d := s.Description(); name {
	case lab.LevelColumn:
		return outcomeName(d) + " (log)"
	case lab.HeadlineColumn(s):
		return d.Headline
	}
	columns := append(s.Columns(), experiment.Statistics()...)
	if at := slices.IndexFunc(columns, func(c core.Column) bool { return c.Name == name }); at >= 0 {
		return columns[at].Label
	}
	return name
}
