package reader

import (
	"archive/zip"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
)

const raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

var raisedRun = regexp.MustCompile(`(?s)(vertAlign\s+val=["']su(?:per|b)script["'].*?<(?:\w+:)?t(?:[\s/][^>]*)?>)([^<]*)`)

// keepRaised marks the superscripts in a workbook's XML, which excelize would join to the number before them.
func keepRaised(xml []byte) []byte {
	return raisedRun.ReplaceAllFunc(xml, func(run []byte) []byte {
		parts := raisedRun.FindSubmatch(run)
		text := strings.TrimSpace(string(parts[2]))
		if isWhole(text) {
			text = strings.Map(func(r rune) rune { return []rune(raisedDigits)[r-'0'] }, text)
		} else if bare := strings.Trim(text, "()[]"); bare != "" {
			text = "[" + bare + "]"
		} else {
			return run
		}
		return slices.Concat(parts[1], []byte(text))
	})
}

func copyHeld(out *zip.Writer, f *zip.File) error {
	if !strings.EqualFold(path.Base(partName(f)), "sharedStrings.xml") {
		return out.Copy(f)
	}
	part, err := f.Open()
	if err != nil {
		return err
	}
	defer part.Close()
	xml, err := io.ReadAll(part)
	if err != nil {
		return err
	}
	copied, err := out.Create(f.Name)
	if err == nil {
		_, err = copied.Write(keepRaised(xml))
	}
	return err
}
