package study

import (
	"edem/internal/plot"
	"edem/internal/table"
)

// Report is what a study has found, as plain data. A text may be a bare clause, as in a message.
type Report struct {
	Title    string // the question, or the verdict
	Answer   string
	Figures  []plot.Figure // the first is that of --plot
	Listing  Table         // for people, in the place of a figure
	Sections []Section
	Notes    []string // how to read it, and what it leaves out

	// Tables begin with the result. A study without any has its runs for that.
	Tables []Table
	// Best is the plan with the scenario that was found, if any. The varied keys play no part in a plan, so it is the same study.
	Best Plan
	// FollowUp are the flags with which a sweep of the Best shows the columns behind the result.
	FollowUp []string

	Lacking error // why the runs so far give no result
	Failed  error // there is one, but it is not what was asked for
}

// Section is some sentences under a heading, which may be "".
type Section struct {
	Heading   string
	Sentences []string
}

// Table is a result, with its cells as a file holds them.
type Table struct {
	Name    string // of its file in a folder, without the extension
	Columns []table.Column
	Rows    [][]string
	Remarks int // the last columns, which repeat the report, and so are only for a table that goes without it
}

// Brief returns the table without its Remarks.
func (t Table) Brief() Table {
	brief := Table{Name: t.Name, Columns: t.Columns[:len(t.Columns)-t.Remarks]}
	for _, row := range t.Rows {
		brief.Rows = append(brief.Rows, row[:len(brief.Columns)])
	}
	return brief
}

// CSV returns the table as a file.
func (t Table) CSV() []byte { return append(table.Header(t.Columns), table.Lines(t.Rows)...) }
