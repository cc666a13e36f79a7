package lab

import (
	"strconv"

	"edem/internal/series"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/panel"
)

// Where a file has no single reading, the user points at a date and at its value.

// placing has the settings that say where a series is. The rest of a recipe says how cells are read, and outlasts pointing.
var placing = []string{
	series.Where, series.Row, series.Column, series.DateColumn, series.DateRow, series.TableRows, series.HeaderRows, series.Parts,
}

// point takes the cursor's cell for the value of the marked date, if it is in line with that; or else for the date.
func (r *reading) point() {
	date, value := r.grid.marked, r.grid.cursor
	number := func(at place) string { return strconv.Itoa(r.grid.corner.Rows[at.row].Number) }
	choice := r.choice().Without(placing...).With(series.Column, "#"+strconv.Itoa(value.column+1)).With(series.Row, number(value))
	switch {
	case date == nil || *date == value || date.row != value.row && date.column != value.column:
		r.grid.marked, r.found = &value, dataset.Source{}
		return
	case date.row == value.row:
		choice = choice.With(series.DateColumn, "#"+strconv.Itoa(date.column+1))
	default:
		choice = choice.With(series.DateRow, number(*date))
	}
	r.read(choice)
}

// stage is the file's grid, while the user points or may need to.
func (d *realData) stage() []node {
	r := d.reading
	if r == nil || !r.pointing || r.grid.corner.Rows == nil || d.Side.Tab != base.DataTab {
		return nil
	}
	// All that comes and goes is under the grid, so that the cells stay where they are.
	g := &r.grid
	outcome := node{Kind: panel.Text, ID: "data-outcome", Label: r.prompt() + "\n" + g.about(g.cursor), Grow: true, Min: 2}
	last := panel.NewPrimary("data-use", "Use this series", d.confirm).DisabledIf(r.found.Empty())
	if r.outcome != nil {
		last = r.progressBar()
	}
	nodes := []node{
		panel.NewRow(append([]node{panel.Heading.Text("Point at the series").Growing()}, r.formats()...)...),
		g.describe(d.Options.Theme(), d.Command, r.point), panel.Notice.Column(panel.NewRow(outcome, last)).Named("data-cursor"),
	}
	switch {
	case r.fault != nil:
		return append(nodes, panel.Problem.Column(panel.Plain.Text(study.Sentence(r.fault.Error()))).Named("data-fault"))
	case r.asksBesideGrid():
		return append(nodes, panel.Notice.Column(panel.Plain.Text(r.question.Ask), panel.NewRow(r.answers(nil)...)).Named("data-question"))
	case r.found.Empty():
		return nodes
	}
	return append(nodes, d.chartOf(&r.previewed, r.found.Series, "data-pointed").Drawing)
}

// prompt says what was found, or what to do next.
func (r *reading) prompt() string {
	switch g := &r.grid; {
	case !r.found.Empty():
		return study.Sentence(r.found.Series.Summary())
	case g.marked != nil:
		return "The date is “" + g.cell(*g.marked).Text + "”. Now choose its value, in the same row or column."
	}
	return "Choose one of the series' dates, and then the value that belongs to it."
}

// asksBesideGrid reports whether there is a question with few answers, which is asked beside the cells that it is about.
func (r *reading) asksBesideGrid() bool {
	return r.pointing && r.question != nil && len(r.question.Options) <= fewOptions && r.question.More == ""
}

// formats chooses the sheet of a workbook, or the encoding and the separator of a text.
func (r *reading) formats() []node {
	chooser := func(name, label, value string, options []panel.Option) node {
		read := func(value string) {
			choice := r.choice().Without(append(placing, name)...)
			if value != "" {
				choice = choice.With(name, value)
			}
			r.grid.marked = nil
			r.read(choice)
		}
		return node{Kind: panel.Choice, ID: dataPrefix + name, Label: label, Bare: true, Value: value, Options: options, Do: read}
	}
	var sheets []panel.Option
	for i, name := range r.grid.corner.Sheets {
		sheets = append(sheets, panel.Option{Value: "#" + strconv.Itoa(i+1), Label: "Sheet: " + name})
	}
	if sheets != nil {
		return []node{chooser(series.Sheet, "Sheet", sheets[r.grid.corner.Sheet].Value, sheets)}
	}
	encodings, separators := []panel.Option{{Label: "Usual encoding"}}, []panel.Option{{Label: "Likeliest separator"}}
	for _, code := range series.Encodings {
		encodings = append(encodings, panel.Option{Value: code.Name, Label: code.Value})
	}
	for _, mark := range series.Separators {
		separators = append(separators, panel.Option{Value: mark.Name, Label: "Split at each " + mark.Name})
	}
	return []node{
		chooser(series.Encoding, "Encoding", r.choice().Get(series.Encoding), encodings),
		chooser(series.Separator, "Separator", r.choice().Get(series.Separator), separators),
	}
}
