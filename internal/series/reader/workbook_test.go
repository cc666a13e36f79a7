package reader

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"edem/internal/series"

	"github.com/xuri/excelize/v2"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func zipOf(t testing.TB, parts map[string]string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, text := range parts {
		must(io.WriteString(must(archive.Create(name)), text))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

type sheet struct {
	name    string
	rows    [][]any
	formats []string // by column
}

func workbookOf(t testing.TB, from1904 bool, sheets ...sheet) []byte {
	f := excelize.NewFile()
	ok := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	ok(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	ok(f.SetSheetName("Sheet1", sheets[0].name))
	for _, s := range sheets {
		must(f.NewSheet(s.name))
		for i, cells := range s.rows {
			ok(f.SetSheetRow(s.name, fmt.Sprint("A", i+1), &cells))
		}
		for i, format := range s.formats {
			ok(f.SetColStyle(s.name, string(rune('A'+i)), must(f.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
		}
	}
	return must(f.WriteToBuffer()).Bytes()
}

// edited returns a workbook with one of its parts changed.
func edited(t testing.TB, file []byte, part string, change func(string) string) []byte {
	parts := map[string]string{}
	for _, f := range must(zip.NewReader(bytes.NewReader(file), int64(len(file)))).File {
		parts[f.Name] = string(must(io.ReadAll(must(f.Open()))))
	}
	parts[part] = change(parts[part])
	return zipOf(t, parts)
}

// withRows returns a workbook whose sheet has this XML for its rows.
func withRows(t testing.TB, rows string) []byte {
	return edited(t, workbookOf(t, false, sheet{name: "Data"}), "xl/worksheets/sheet1.xml", func(string) string {
		return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	})
}

func TestAWorkbookGivesWhatItsTextDoes(t *testing.T) {
	for _, c := range layoutCases(t) {
		if strings.ContainsAny(c.file, ";\t") || !strings.Contains(c.file, ",") || strings.HasPrefix(c.wants[0], "fails") ||
			strings.Contains(c.title, "text format") || regexp.MustCompile("epoch|a gap|separator").MatchString(c.title) {
			continue
		}
		text := csv.NewReader(strings.NewReader(c.file))
		text.FieldsPerRecord = -1
		s := sheet{name: "Data"}
		for _, record := range must(text.ReadAll()) {
			cells := make([]any, len(record))
			for i, cell := range record {
				if v, err := strconv.ParseFloat(cell, 64); err == nil && cell[0] != '+' { // a stored number has no plus
					cells[i] = v
				} else if day, err := time.Parse(time.DateOnly, cell); err == nil {
					cells[i] = day
				} else {
					cells[i] = cell
				}
			}
			s.rows = append(s.rows, cells)
		}
		for i, choice := range c.choices {
			check(t, c.title, workbookOf(t, i%2 == 1, s), choice, c.wants[i])
		}
	}
}

func TestFormatsHideNothing(t *testing.T) {
	rows := [][]any{{"Month", "Rate", "Price"}, {37987, 0.058712345, 1234.567}, {38018, 0.0566, 123.456}}
	formats := []string{`[$-409]mmm\-yy`, "0.0%", `[Red]#,##0 "dollars"`}
	file := workbookOf(t, false, sheet{"Data", rows, formats})
	check(t, "percentages", file, "column Rate", "monthly 2004-01=5.8712345 2004-02=5.66")
	check(t, "rounded numbers", file, "column Price", "monthly 2004-01=1234.567 2004-02=123.456")
	rows[1][0], rows[2][0] = 1, 61.75
	check(t, "in 1900", workbookOf(t, false, sheet{"Data", rows, formats}), "column 3", "monthly 1900-01=1234.567 1900-03=123.456")
	rows[1][0], rows[2][0] = -363, -332
	check(t, "before 1900", workbookOf(t, false, sheet{"Data", rows, formats}), "column 3", "monthly 1899-01=1234.567 1899-02=123.456")
	rows[1][0], rows[2][0] = 36525, 36556
	for _, formats := range [][]string{formats, nil} {
		check(t, "from 1904", workbookOf(t, true, sheet{"Data", rows, formats}), "column 3", "monthly 2004-01=1234.567 2004-02=123.456")
	}
}

func TestSheets(t *testing.T) {
	cover := sheet{name: "Cover", rows: [][]any{{"House prices"}, {"Published", "2024-05-01"}}}
	north := sheet{name: "North", rows: [][]any{{"Year", "Index"}, {2004, 100.125}, {2005, 101.375}}}
	south := sheet{name: "1", rows: [][]any{{"Year", "Index"}, {2004, 7}, {2005, 8}}}
	check(t, "one with data", workbookOf(t, false, cover, north), "", "yearly 2004=100.125 2005=101.375")
	file := workbookOf(t, false, cover, north, south)
	for choice, want := range map[string]string{
		"": "asks --sheet North | --sheet 1", "sheet East": "asks --sheet North | --sheet 1", "sheet Cover": "asks ~ No table",
		"sheet 1": "yearly 2004=7 2005=8", "sheet 2": "yearly 2004=100.125 2005=101.375",
	} {
		check(t, "two with data", file, choice, want)
	}
	const long = "House prices of the North, 2004/2005"
	file = edited(t, file, "xl/workbook.xml", strings.NewReplacer("North", long).Replace)
	check(t, "a name that Excel would not write", file, "", "asks --sheet '"+long+"' | --sheet 1")
	check(t, "a name that Excel would not write", file, "sheet "+long, "yearly 2004=100.125 2005=101.375")
}

func TestASheetIsReadInPieces(t *testing.T) {
	for _, numbered := range []bool{true, false} {
		var rows strings.Builder
		for i := range 3000 {
			place := ""
			if numbered {
				place = fmt.Sprintf(` r="%d"`, i+1)
			}
			fmt.Fprintf(&rows, `<x:row%s>%400s<x:c><x:v>%d</x:v></x:c><x:c><x:v>%d.5</x:v></x:c></x:row>`, place, "", 37987+i, i)
		}
		result, err := readBytes(withRows(t, rows.String()), nil)
		if got := result.Series.Summary(); got != "3,000 daily values, from 2004-01-01 (0.5) to 2012-03-18 (2999.5)" {
			t.Errorf("%s, %v", got, err)
		}
	}
}

const twoRows = `<row><c><v>2004</v></c><c><v>1</v></c></row><row r="3"><c r="A3"><v>2005</v></c><c r="B3"><v>2</v></c></row>`

func TestBadWorkbooksAreRefused(t *testing.T) {
	check(t, "whole", withRows(t, twoRows), "", "yearly 2004=1 2005=2")
	check(t, "malformed", withRows(t, twoRows+"<row><c></v></row>"+twoRows), "", "fails damaged")
	check(t, "far cells", withRows(t, twoRows+strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 2000)), "column 2", "fails expands")

	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	must(archive.Create("xl/workbook.xml"))
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 5 << 30}))
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	check(t, "huge", file.Bytes(), "", "fails expands")
}

func FuzzSheet(f *testing.F) {
	f.Add(twoRows)
	f.Add(twoRows + `<row><c t="inlineStr" s="1"><is><t>2006</t></is></c><c t="s"><v>0</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		if result, err := answer(t, withRows(t, rows), nil, 0); err == nil && len(result.Series.Dates) == 0 {
			t.Error("the series is empty")
		}
	})
}

func BenchmarkWorkbook(b *testing.B) {
	s := sheet{name: "Data", rows: [][]any{{"date", "place", "price"}}, formats: []string{"mmm-yy"}}
	for i := range 30_000 {
		s.rows = append(s.rows, []any{37987 + i/100, fmt.Sprint("place ", i%100), float64(i) + 0.5})
	}
	file := workbookOf(b, false, s)
	for b.Loop() {
		must(readBytes(file, choiceOf("where place=place 7")))
	}
}

func TestASuperscriptIsNoDigit(t *testing.T) {
	f := must(excelize.OpenReader(bytes.NewReader(workbookOf(t, false, sheet{name: "Data", rows: [][]any{{"Year", "Index"}, {2004, 1}}}))))
	for cell, runs := range map[string][2]string{"A3": {"2005", "4"}, "B3": {"2", "1,2"}} {
		raised := excelize.RichTextRun{Text: runs[1], Font: &excelize.Font{VertAlign: "superscript"}}
		if err := f.SetCellRichText("Data", cell, []excelize.RichTextRun{{Text: runs[0]}, raised}); err != nil {
			t.Fatal(err)
		}
	}
	check(t, "shared", must(f.WriteToBuffer()).Bytes(), "", "yearly 2004=1 2005=2")
	const inline = `<row><c><v>2006</v></c><c t="inlineStr"><is><r><t>3</t></r>` +
		`<r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></is></c></row>`
	check(t, "inline", withRows(t, twoRows+inline), "", "yearly 2004=1 2005=2 2006=3")
}

func TestFormulasWithoutValuesAreRefused(t *testing.T) {
	const want = "fails open it in a spreadsheet and save it"
	for _, cell := range []string{`<c><f>A1</f><v></v></c>`, `<c><f t="shared" si="0"/><v/></c>`, `<c t="str"><f>A1</f></c>`} {
		check(t, "the last rows", withRows(t, twoRows+`<row><c><v>2006</v></c>`+cell+`</row>`), "", want)
		check(t, "the last rows", withRows(t, twoRows+`<row><c><v>2006</v></c>`+cell+`</row>`), "column 2", want)
		check(t, "another column", withRows(t, strings.ReplaceAll(twoRows, "</row>", cell+"</row>")), "", want)
	}
	saved := `<row><c><v>2006</v></c><c t="str"><f>""</f><v></v></c></row><row><c><v>2007</v></c><c><f>2+2</f><v>4</v></c></row>`
	check(t, "saved", withRows(t, twoRows+saved), "", "yearly 2004=1 2005=2 2007=4")
}

func TestAHiddenSheetIsCalledHidden(t *testing.T) {
	old := sheet{name: "Old", rows: [][]any{{"Year", "Index"}, {2004, 7}, {2005, 8}}}
	f := must(excelize.OpenReader(bytes.NewReader(workbookOf(t, false, sheet{name: "Cover"}, old))))
	if err := f.SetSheetVisible("Old", false); err != nil {
		t.Fatal(err)
	}
	_, err := readBytes(must(f.WriteToBuffer()).Bytes(), nil)
	if q, asked := errors.AsType[*series.Question](err); !asked || q.Options[0].Label != "Old (hidden)" {
		t.Errorf("got %#v", err)
	}
}

func TestDatesThatAreStoredAsTextAreReadAsWritten(t *testing.T) {
	file := workbookOf(t, true, sheet{"Data", [][]any{{1, 1}}, []string{"yyyy-mm-dd"}})
	file = edited(t, file, "xl/worksheets/sheet1.xml", func(string) string {
		return `<worksheet><sheetData><row><c s="1" t="d"><v>2004-01-01T00:00:00Z</v></c><c><v>1</v></c></row>` +
			`<row><c s="1" t="d"><v>2004-02-01T00:00:00Z</v></c><c><v>2</v></c></row></sheetData></worksheet>`
	})
	check(t, "in a workbook of 1904", file, "", "monthly 2004-01=1 2004-02=2")
}

func TestAStoredTimeIsKept(t *testing.T) {
	rows := [][]any{{"Month", "Price"}, {37986 + 23.0/24, 1.5}, {38017 + 23.0/24, 2.5}}
	file := workbookOf(t, false, sheet{"Data", rows, []string{"yyyy-mm-dd"}})
	check(t, "the eves of months", file, "", "asks --times utc | --times local")
	check(t, "the eves of months", file, "times utc", "monthly 2004-01=1.5 2004-02=2.5")
}
