package app

import (
	"bytes"
	"path"
	"slices"
	"strings"
)

// headSize is enough of a file to tell what it is.
const headSize = 64 << 10

// holdsSeries tells a file of data from a scenario, a lesson or a link, whose lines set keys. What is
// neither goes by its name, so that the fitting reader says what is wrong with it.
func holdsSeries(name string, head []byte) bool {
	extension := strings.ToLower(path.Ext(name))
	if slices.Contains([]string{".toml", ".doc", ".docx", ".odt", ".rtf"}, extension) {
		return false
	}
	for _, magic := range []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", "\x1f\x8b"} { // a workbook, new or old, or gzip
		if bytes.HasPrefix(head, []byte(magic)) {
			return true
		}
	}
	settings, rows := 0, 0
	text := string(bytes.ReplaceAll(head, []byte{0}, nil)) // which makes UTF-16 plain enough
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		key, _, set := strings.Cut(strings.TrimSpace(line), "=")
		switch {
		case set && !strings.ContainsAny(strings.TrimSpace(key), ",;\t") && key != "":
			settings++
		case !strings.HasPrefix(key, "#") && strings.ContainsAny(line, "0123456789") && !strings.Contains(line, ": "):
			rows++
		}
	}
	if settings == 0 && slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xls", ".ods"}, extension) {
		return true
	}
	return rows > settings && rows > 1
}
