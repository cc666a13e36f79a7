package main

import (
	"strings"
	"testing"
	"testing/fstest"

	"edem/tools/must"
)

func TestManualKeepsLinksAndPicturesWorking(t *testing.T) {
	docs := fstest.MapFS{
		"api.md": {Data: []byte("# The `core` library\n[rules](model.md#ticks), [the *source*](../core/doc.go), [Go](https://go.dev)\n\n" +
			"![A chart](img/a.svg)\n<script>x</script>")},
		"model.md":  {Data: []byte("# Model\n")},
		"img/a.svg": {Data: []byte("<svg/>")},
	}
	assets := files{}
	manual := readManual(docs, assets)
	if manual[0].Name != "model" || manual[1].Label != "The core library" || string(assets["docs/img/a.svg"]) != "<svg/>" {
		t.Errorf("got %+v with %q", manual, assets)
	}
	html := string(manual[1].Doc)
	for _, want := range []string{
		`<a href="model.html#ticks">rules</a>, the <em>source</em>, <a href="https://go.dev">`,
		`src="` + unhashed + `docs/img/a.svg"`,
	} {
		if !strings.Contains(html, want) || strings.Contains(html, "<script>") {
			t.Errorf("want %s and no script in %s", want, html)
		}
	}

	delete(docs, "img/a.svg")
	if err := must.Try(func() { readManual(docs, assets) }); err == nil || !strings.Contains(err.Error(), "api.md") {
		t.Errorf("a missing picture gave %v", err)
	}
}

func TestAlignedColumnsHaveNoInlineStyle(t *testing.T) {
	p := renderDoc(fstest.MapFS{"a.md": {Data: []byte("| n |\n|--:|\n| 1 |\n")}}, "a.md", files{})
	if html := string(p.Doc); strings.Contains(html, "style=") || !strings.Contains(html, `<td align="right">`) {
		t.Errorf("got %s", html)
	}
}
