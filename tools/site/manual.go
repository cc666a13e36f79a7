package main

import (
	"bytes"
	"cmp"
	"html/template"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"edem/tools/must"
)

// manualOrder lists the pages that lead the manual. The rest follow by name.
var manualOrder = []string{"model", "findings", "evidence", "mortgage", "extensions", "markets", "guide"}

// Cells are aligned by attribute, as a strict Content-Security-Policy refuses inline styles.
var tables = extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))

var markdown = goldmark.New(goldmark.WithExtensions(tables, extension.Strikethrough),
	goldmark.WithParserOptions(parser.WithAutoHeadingID()))

// What can scroll sideways must be within reach of the keyboard, and a header cell must have text.
var accessible = strings.NewReplacer(
	"<table>", `<div class="site-table" tabindex="0"><table>`, "</table>", "</table></div>",
	"<pre>", `<pre tabindex="0">`, "<th></th>", "<td></td>")

// interval ends a table's cell, and is hard to read across lines.
var interval = regexp.MustCompile(`(\([0-9−][^()<a-np-su-z]*\))</td>`)

// readManual renders each Markdown file of docs as a page, and adds the pictures they show to assets.
func readManual(docs fs.FS, assets files) []page {
	names, _ := fs.Glob(docs, "*.md")
	var manual []page
	for _, name := range names {
		manual = append(manual, renderDoc(docs, name, assets))
	}
	rank := func(p page) uint { return uint(slices.Index(manualOrder, p.Name)) } // −1 wraps to last
	slices.SortStableFunc(manual, func(a, b page) int { return cmp.Compare(rank(a), rank(b)) })
	return manual
}

func renderDoc(docs fs.FS, name string, assets files) page {
	defer must.Within("docs/" + name)
	source := must.Get(fs.ReadFile(docs, name))
	p := page{Name: strings.TrimSuffix(name, ".md")}
	var dead []ast.Node
	doc := markdown.Parser().Parse(text.NewReader(source))
	must.Do(ast.Walk(doc, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			p.Label = cmp.Or(p.Label, strings.ReplaceAll(string(node.Lines().Value(source)), "`", ""))
		case *ast.Link:
			node.Destination = []byte(siteLink(docs, string(node.Destination)))
			if len(node.Destination) == 0 {
				dead = append(dead, node)
			}
		case *ast.Image:
			file := path.Clean(string(node.Destination))
			assets["docs/"+file] = must.Get(fs.ReadFile(docs, file))
			node.Destination = []byte(unhashed + "docs/" + file)
		}
		return ast.WalkContinue, nil
	}))
	for _, link := range dead { // its words stay
		for link.HasChildren() {
			link.Parent().InsertBefore(link.Parent(), link, link.FirstChild())
		}
		link.Parent().RemoveChild(link.Parent(), link)
	}
	var html bytes.Buffer
	must.Do(markdown.Renderer().Render(&html, source, doc))
	whole := interval.ReplaceAllString(html.String(), `<span class="site-whole">$1</span></td>`)
	p.Title, p.Doc = p.Label+" – EDEM", template.HTML(accessible.Replace(whole))
	return p
}

// siteLink returns where a link of the manual leads on the site, or "" for a file that only the
// repository has.
func siteLink(docs fs.FS, link string) string {
	u, err := url.Parse(link)
	if err != nil || u.IsAbs() || u.Path == "" {
		return link
	}
	name, isDoc := strings.CutSuffix(path.Clean(u.Path), ".md")
	if _, err := fs.Stat(docs, name+".md"); err != nil || !isDoc || strings.Contains(name, "/") {
		return ""
	}
	u.Path = name + ".html"
	return u.String()
}
