package reader

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"edem/internal/series"
	"edem/internal/suggest"
)

// maxHeldBytes limits a workbook's styles and shared texts, which are held in memory.
const maxHeldBytes = 32 << 20

var (
	errDamaged = errors.New("this workbook or archive is damaged or cut short; download it again")
	errExpands = fmt.Errorf("this workbook expands beyond the limit (%d MB, or %d MB of texts); save the sheet that you need as CSV",
		MaxBytes>>20, maxHeldBytes>>20)
)

// workbook streams sheets through excelize, which by itself would unpack each one whole into memory or a temporary
// file. It is given the workbook with stubs for sheets, and then one piece of a sheet at a time in place of its stub.
type workbook struct {
	file  *excelize.File
	names []string
	parts []*zip.File // by sheet; nil for one that is only a chart
	epoch string
}

func (r *reading) openWorkbook(file *io.SectionReader) (t table, err error) {
	defer survive(&err)
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return t, errDamaged
	}
	if err := checkArchive(archive); err != nil {
		return t, err
	}
	w, err := newWorkbook(archive)
	if err != nil {
		return t, errDamaged
	}
	return r.chooseSheet(w)
}

// survive turns a panic on a malformed workbook into an error.
func survive(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}

func partName(f *zip.File) string { return strings.ReplaceAll(f.Name, `\`, "/") }

func isSheet(f *zip.File) bool {
	name := strings.ToLower(partName(f))
	return strings.HasSuffix(name, ".xml") && (path.Base(path.Dir(name)) == "worksheets" || strings.HasPrefix(name, "xl/sheet"))
}

func isHeld(f *zip.File) bool {
	held := []string{"[content_types].xml", ".rels", "workbook.xml", "workbook.xml.rels", "styles.xml", "sharedstrings.xml"}
	return slices.Contains(held, strings.ToLower(path.Base(partName(f))))
}

// checkArchive can trust the declared sizes, as archive/zip fails on a part that outgrows its own.
func checkArchive(archive *zip.Reader) error {
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(partName(f), name) })
	}
	switch {
	case has("xl/workbook.bin"), has("content.xml"), has("Index/Document.iwa"):
		return errors.New("this workbook is .xlsb, .ods or .numbers; " + saveAgain)
	case has("word/document.xml"):
		return errors.New("this is a Word document; copy the table into a spreadsheet, and save that as .xlsx or CSV")
	case !has("xl/workbook.xml"):
		advice := "this is a zip archive; unpack it, and use the file inside"
		if len(archive.File) > 0 {
			largest := slices.MaxFunc(archive.File, func(a, b *zip.File) int {
				return cmp.Compare(a.UncompressedSize64, b.UncompressedSize64)
			})
			advice += ", which is probably " + suggest.Quote(largest.Name)
		}
		return errors.New(advice)
	}
	var all, held uint64
	for _, f := range archive.File {
		size := min(f.UncompressedSize64, MaxBytes+1)
		all += size
		if isHeld(f) {
			held += size
		}
	}
	if all > MaxBytes || held > maxHeldBytes || len(archive.File) > 10_000 {
		return errExpands
	}
	return nil
}

func textRow(text string) string { return `<row><c t="str"><v>` + text + `</v></c></row>` }

func newWorkbook(archive *zip.Reader) (*workbook, error) {
	var stubbed bytes.Buffer
	out, stubs := zip.NewWriter(&stubbed), map[string]*zip.File{}
	for _, f := range archive.File {
		if isHeld(f) {
			if err := copyHeld(out, f); err != nil {
				return nil, err
			}
		} else if isSheet(f) { // a stub holds its part's name, which excelize does not tell
			stub, err := out.CreateHeader(&zip.FileHeader{Name: f.Name})
			if err != nil {
				return nil, err
			}
			id := hex.EncodeToString([]byte(f.Name))
			stubs[id] = f
			fmt.Fprint(stub, "<worksheet><sheetData>", textRow(id), "</sheetData></worksheet>")
		}
	}
	if err := out.Close(); err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(&stubbed, excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, err
	}
	w := &workbook{file: file, names: file.GetSheetList(), epoch: "1900"}
	if props, err := file.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		w.epoch = "1904"
	}
	file.WorkBook.DefinedNames = nil // or each renaming would go through them all
	w.parts = make([]*zip.File, len(w.names))
	for i, name := range w.names {
		if err := file.SetSheetName(name, alias(i)); err != nil {
			return nil, err
		}
		if rows, err := file.GetRows(alias(i)); err == nil && len(rows) == 1 {
			w.parts[i] = stubs[rows[0][0]]
		}
	}
	return w, w.plainFormats()
}

// alias is what excelize knows a sheet by, as it refuses names that other programs write, such as long ones.
func alias(sheet int) string { return "\ue002" + strconv.Itoa(sheet) }

// dateTag marks a date's count of days. Having excelize write the date itself would take four times as long.
const dateTag = "\ue001"

// plainFormats has every date tagged and every number shown in full, a percentage as its reader sees it.
func (w *workbook) plainFormats() error {
	styles := w.file.Styles
	if styles.CellXfs == nil {
		return nil
	}
	codes := map[int]string{9: "%", 10: "%"}
	for _, builtIn := range [][2]int{{14, 17}, {22, 22}, {27, 31}, {34, 36}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			codes[id] = "y"
		}
	}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = withoutLiterals(format.FormatCode)
		}
	}
	used, ids := len(styles.CellXfs.Xf), [3]*int{new(-1)} // the first is no format
	styles.NumFmts = nil
	was := slices.Clone(styles.CellXfs.Xf)
	styles.CellXfs.Xf = nil
	for i, code := range []string{`"` + dateTag + `"0.0000`, "0.000000000000%"} {
		if _, err := w.file.NewStyle(&excelize.Style{CustomNumFmt: &code}); err != nil {
			return err
		}
		ids[i+1] = &styles.NumFmts.NumFmt[i].NumFmtID
	}
	styles.CellXfs.Xf = was
	for i := range used {
		xf, code := &was[i], ""
		if xf.NumFmtID != nil {
			code = codes[*xf.NumFmtID]
		}
		xf.NumFmtID = ids[0]
		if strings.ContainsAny(code, "yd") || strings.Contains(code, "m") && !strings.ContainsAny(code, "hs") {
			xf.NumFmtID = ids[1]
		} else if strings.Contains(code, "%") {
			xf.NumFmtID = ids[2]
		}
	}
	return nil
}

// withoutLiterals drops a number format's own text and colours.
func withoutLiterals(code string) string {
	var kept []byte
	for code = strings.ToLower(code); code != ""; {
		c := code[0]
		code = code[1:]
		switch c {
		case '"':
			_, code, _ = strings.Cut(code, `"`)
		case '[':
			_, code, _ = strings.Cut(code, "]")
		case '\\', '_', '*':
			code = code[min(1, len(code)):]
		default:
			kept = append(kept, c)
		}
	}
	return string(kept)
}

func (r *reading) chooseSheet(w *workbook) (table, error) {
	all := w.names
	chosen, missing := r.choice.Get(series.Sheet), ""
	if chosen != "" {
		if at := find(chosen, all); len(at) == 1 && w.parts[at[0]] != nil {
			return w.table(at[0]), nil
		}
		missing = "There is no sheet " + suggest.Quote(chosen) + ". "
	}
	if chosen == "" && len(all) == 1 && w.parts[0] != nil {
		return w.table(0), nil
	}
	var options []series.Option
	var only int
	for i, name := range all {
		if w.parts[i] == nil {
			continue
		}
		_, err := new(reading).understand(w.table(i), false)
		if _, asks := errors.AsType[*series.Question](err); err == nil || asks {
			only, options = i, append(options, r.option(series.Sheet, refer(i, all), name))
		} else if errors.Is(err, errDamaged) || errors.Is(err, errExpands) {
			return table{}, err
		}
	}
	switch {
	case options == nil:
		return table{}, errNoTable
	case len(options) > 1 || missing != "":
		return table{}, ask(options, "%sWhich sheet has the series?", missing)
	}
	r.note("of the %d sheets, only %s has dates and values", len(all), suggest.Quote(all[only]))
	return w.table(only), nil
}

func (w *workbook) table(sheet int) table {
	return table{epoch: w.epoch, each: func(use func(row) bool) error { return w.each(sheet, use) }}
}

func (w *workbook) each(sheet int, use func(row) bool) error {
	part, err := w.parts[sheet].Open()
	if err != nil {
		return errDamaged
	}
	defer part.Close()
	var xml bytes.Buffer
	for line, cells, unpacked := 0, 0, 0; ; {
		n, err := io.CopyN(&xml, part, 512<<10)
		if err != nil && !errors.Is(err, io.EOF) {
			return errDamaged
		}
		unpacked += int(n)
		before, stopped := line, false
		if err := w.eachOfPiece(sheet, xml.Next(wholeRows(xml.Bytes())), func(at int, texts []string) bool {
			line = max(at, line+1)
			if at <= before { // the rows are not numbered
				line = before + at
			}
			r := newRow(line, texts)
			cells += len(texts)
			stopped = cells > 8*unpacked+1e6 || r.cells != nil && !use(r)
			return !stopped
		}); err != nil {
			return err
		}
		switch {
		case cells > 8*unpacked+1e6, xml.Len() > 8*maxRowBytes: // one far cell makes thousands of empty ones
			return errExpands
		case stopped, n == 0:
			return nil
		}
	}
}

// wholeRows returns the length of a sheet's XML up to the end of its last whole row.
func wholeRows(xml []byte) int {
	for {
		end := bytes.LastIndex(xml, []byte("row>"))
		if end < 0 {
			return 0
		}
		tag := xml[max(0, bytes.LastIndexByte(xml[max(0, end-16):end], '<')+max(0, end-16)):end]
		if bytes.HasPrefix(tag, []byte("</")) && (len(tag) == 2 || tag[len(tag)-1] == ':') && !bytes.HasPrefix(tag, []byte("</xdr:")) {
			return end + len("row>")
		}
		xml = xml[:end]
	}
}

// eachOfPiece ends the piece with a row of its own, since excelize stops without a word at malformed XML.
func (w *workbook) eachOfPiece(sheet int, piece []byte, use func(line int, cells []string) bool) (err error) {
	const last = "\ue000"
	defer survive(&err)
	w.file.Pkg.Store(partName(w.parts[sheet]), slices.Concat(keepRaised(piece), []byte(textRow(last))))
	rows, err := w.file.Rows(alias(sheet))
	if err != nil {
		return errDamaged
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err != nil {
			break
		} else if len(cells) == 0 {
			continue
		}
		for i, cell := range cells {
			cells[i] = w.plain(cell)
		}
		if cells[0] == last || !use(line, cells) {
			return nil
		}
	}
	return errDamaged
}

// plain writes a date as 2004-01-31, with its time if it has one, and rounds a number to the 15 digits that a spreadsheet shows.
func (w *workbook) plain(cell string) string {
	if sign, count, tagged := strings.Cut(cell, dateTag); tagged {
		whole, decimals, _ := strings.Cut(count, ".")
		days, _ := strconv.Atoi(sign + whole)
		if days >= 0 && days < 61 && w.epoch == "1900" { // spreadsheets count a 29 February 1900
			days++
		}
		date := stamp{day: days}.since(w.epoch).date().String()
		part, _ := strconv.ParseFloat("0."+decimals, 64)
		if minutes := int(part*24*60 + 0.5); minutes > 0 && minutes < 24*60 && days > 61 {
			date += fmt.Sprintf(" %02d:%02d", minutes/60, minutes%60)
		}
		return date
	}
	if len(cell) > 15 && strings.Contains(cell, ".") {
		if v, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(v, 'g', 15, 64)
		}
	}
	return cell
}
