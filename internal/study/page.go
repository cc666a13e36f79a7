package study

import (
	_ "embed"
	"encoding/base64"
	"fmt"
	"strings"
	"text/template"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/table"
)

//go:embed page.html
var pageHead string

// page is HTML. It is written by hand, as html/template, and even html with its entities, would add to what a visitor downloads.
type page struct{ strings.Builder }

// add escapes each of some texts.
func (p *page) add(format string, texts ...string) {
	escaped := make([]any, len(texts))
	for i, text := range texts {
		escaped[i] = template.HTMLEscapeString(text)
	}
	fmt.Fprintf(p, format+"\n", escaped...)
}

// HTML returns the report of a plan as a page that needs no other file.
func (r Report) HTML(plan Plan, typeface paint.Typeface) []byte {
	var p page
	p.WriteString(pageHead)
	p.add("<title>%[1]s</title>\n<h1>%[1]s</h1>", r.Title)
	if r.Lacking != nil {
		r.Answer = r.Lacking.Error()
	}
	if r.Answer != "" {
		p.add(`<p class="answer">%s</p>`, Sentence(r.Answer))
	}
	for _, section := range r.Sections {
		p.section(section)
	}
	for _, figure := range r.Figures {
		p.figure(figure, r.Title, typeface)
	}
	if r.Listing.Rows != nil {
		p.table(table.Names(r.Listing.Columns), r.Listing.Rows)
	}
	p.section(Section{"How to read this", r.Notes})
	if r.Best.Kind != "" {
		plan = r.Best
	}
	p.add("<details><summary>The record of this study</summary><pre>%s</pre></details>", string(plan.TOML()))
	return []byte(p.String())
}

func (p *page) section(s Section) {
	if s.Heading != "" && s.Sentences != nil {
		p.add("<h2>%s</h2>", s.Heading)
	}
	for _, text := range s.Sentences {
		p.add("<p>%s</p>", Sentence(text))
	}
}

func (p *page) figure(f plot.Figure, heading string, typeface paint.Typeface) {
	title := f.Title
	if title == heading { // which stands right above it
		f.Title = ""
	}
	picture, _ := f.PNG(typeface) // a buffer takes every write
	p.add(`<img alt="%s" src="data:image/png;base64,%s">`, title, base64.StdEncoding.EncodeToString(picture))
	p.add("<details><summary>The numbers of this figure</summary>")
	for _, panel := range f.Panels {
		p.table(panel.Table())
	}
	p.add("</details>")
}

func (p *page) table(header []string, rows [][]string) {
	p.add("<table><tr>"+strings.Repeat("<th>%s", len(header)), header...)
	for _, row := range rows {
		p.add("<tr>"+strings.Repeat("<td>%s", len(row)), row...)
	}
	p.add("</table>")
}
