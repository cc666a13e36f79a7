package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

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

// plain writes a date as 2004-01-31, with its time if it has one, and rounds a number to the 15 digits that a spreadsheet shows.
func (w *workbook) plain(cell string) string {
	if sign, count, tagged := strings.Cut(cell, dateTag); tagged {
		days, _ := strconv.ParseFloat(sign+count, 64)
		start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if w.from1904 {
			days += 1462
		} else if days >= 0 && days < 61 { // spreadsheets count a 29 February 1900
			days++
		}
		date := start.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(math.Mod(days, 1)*24*60)) * time.Minute)
		return strings.TrimSuffix(date.Format("2006-01-02 15:04"), " 00:00")
	}
	if len(cell) > 15 && strings.Contains(cell, ".") {
		if v, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(v, 'g', 15, 64)
		}
	}
	return cell
}
