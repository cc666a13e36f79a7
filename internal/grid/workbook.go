package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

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
	file     *excelize.File
	from1904 bool
}

func openWorkbook(file io.ReaderAt, size int64) (sheets []Sheet, err error) {
	defer survive(&err)
	archive, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errDamaged
	}
	if err := checkArchive(archive); err != nil {
		return nil, err
	}
	sheets, err = sheetsOf(archive)
	if err != nil || sheets == nil {
		return nil, errDamaged
	}
	return sheets, nil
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

// stubbed returns the workbook with stubs for its sheets. A stub holds its part's place in the archive, which excelize does not tell.
func stubbed(archive *zip.Reader) (*excelize.File, error) {
	var data bytes.Buffer
	out := zip.NewWriter(&data)
	for i, f := range archive.File {
		xml := []byte("<worksheet><sheetData>" + textRow(strconv.Itoa(i)) + "</sheetData></worksheet>")
		if isHeld(f) {
			part, err := f.Open()
			if err != nil {
				return nil, err
			}
			xml, err = io.ReadAll(part)
			if err != nil {
				return nil, err
			}
		} else if !isSheet(f) {
			continue
		}
		part, _ := out.CreateHeader(&zip.FileHeader{Name: f.Name}) // writing to memory cannot fail
		_, _ = part.Write(keepRaised(xml))
	}
	_ = out.Close()
	return excelize.OpenReader(&data, excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
}

func sheetsOf(archive *zip.Reader) (sheets []Sheet, err error) {
	file, err := stubbed(archive)
	if err != nil {
		return nil, err
	}
	props, _ := file.GetWorkbookProps()
	w := &workbook{file: file, from1904: props.Date1904 != nil && *props.Date1904}
	file.WorkBook.DefinedNames = nil // or each renaming would go through them all
	for i, name := range file.GetSheetList() {
		if err := file.SetSheetName(name, alias(i)); err != nil {
			return nil, err
		}
		visible, _ := file.GetSheetVisible(alias(i))
		sheet := Sheet{Name: name, Hidden: !visible, From1904: w.from1904, Each: func(func(Row) bool) error { return nil }}
		if stub, err := file.GetRows(alias(i)); err == nil && len(stub) == 1 { // or else it is only a chart
			at, _ := strconv.Atoi(stub[0][0])
			sheet.Each = func(use func(Row) bool) error { return w.each(alias(i), archive.File[at], use) }
		}
		sheets = append(sheets, sheet)
	}
	return sheets, w.plainFormats()
}

// alias is what excelize knows a sheet by, as it refuses names that other programs write, such as long ones.
func alias(sheet int) string { return "\ue002" + strconv.Itoa(sheet) }
