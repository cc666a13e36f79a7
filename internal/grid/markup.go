package grid

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// What excelize's rows would lose is written into a workbook's XML before it reads that.

// Unsaved stands for a formula whose value is not in the file, as when a program and no spreadsheet wrote it.
const Unsaved = "#FORMULA"

var (
	raisedRun = regexp.MustCompile(`(?s)(vertAlign\s+val=["']su(?:per|b)script["'].*?<(?:\w+:)?t(?:[\s/][^>]*)?>)([^<]*)`)
	// The tag of a cell, its formula, any empty value, and the cell's end.
	bareFormula = regexp.MustCompile(`(<c\b[^>]*>)(\s*<f\b[^>]*(?:/>|>[^<]*</f>)\s*)(<v\s*/>|<v></v>)?\s*</c>`)
)

// keepRaised puts superscripts in brackets, as excelize would join a footnote's mark to the number before it.
func keepRaised(xml []byte) []byte {
	return raisedRun.ReplaceAllFunc(xml, func(run []byte) []byte {
		parts := raisedRun.FindSubmatch(run)
		if mark := strings.Trim(string(parts[2]), "()[] "); mark != "" {
			return slices.Concat(parts[1], []byte("["+mark+"]"))
		}
		return run
	})
}

// keepCells marks unsaved formulas, and has dates that are stored as text come as they are written.
func keepCells(xml []byte) []byte {
	xml = bytes.ReplaceAll(keepRaised(xml), []byte(` t="d"`), []byte(` t="str"`))
	if !bytes.Contains(xml, []byte("<f")) {
		return xml
	}
	return bareFormula.ReplaceAllFunc(xml, func(cell []byte) []byte {
		parts := bareFormula.FindSubmatch(cell)
		if bytes.Contains(parts[1], []byte(`"str"`)) && parts[3] != nil { // its value is an empty text
			return cell
		}
		return slices.Concat(parts[1], []byte("<v>"+Unsaved+"</v></c>"))
	})
}
