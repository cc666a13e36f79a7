package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
)

// each passes a sheet's rows, from one piece of its XML at a time.
func (w *workbook) each(sheet string, f *zip.File, use func(Row) bool) error {
	part, err := f.Open()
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
		err = w.eachOfPiece(sheet, f, xml.Next(wholeRows(xml.Bytes())), func(at int, texts []string) bool {
			line = max(at, line+1)
			if at <= before { // the rows are not numbered
				line = before + at
			}
			r := newRow(line, texts)
			cells += len(texts)
			stopped = cells > 8*unpacked+1e6 || r.Cells != nil && !use(r)
			return !stopped
		})
		switch {
		case err != nil:
			return err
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
func (w *workbook) eachOfPiece(sheet string, f *zip.File, piece []byte, use func(line int, cells []string) bool) (err error) {
	const last = "\ue000"
	defer survive(&err)
	w.file.Pkg.Store(partName(f), slices.Concat(keepCells(piece), []byte(textRow(last))))
	rows, err := w.file.Rows(sheet)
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
