// Package textfile reads text files as people save them: in any common encoding, and in TOML
// with the slips that a text editor or a word processor lets through.
package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 16 << 20

// Error is a fault in a file's text. Every error of Decode and ParseTOML has this type.
type Error struct {
	Line  int // from 1; 0 if the fault is the whole file's
	Cause string
	// Full means that the file has too many values, which its reader may be able to explain.
	Full bool
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Decode returns a file's text in UTF-8, without a byte-order mark and with "\n" ending its lines.
// It reads UTF-8, UTF-16 with its mark, and Windows-1252, and refuses what looks like another code page.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", &Error{Cause: fmt.Sprintf("the file is too large; the limit is %d MB", MaxBytes>>20)}
	}
	text, _, _ := transform.String(unicode.BOMOverride(transform.Nop), string(data)) // it replaces what it cannot read
	if strings.HasSuffix(text, "\ufffd") {
		return "", &Error{Cause: "the file ends in the middle of a character: it is cut short, or is not text"}
	}
	text = strings.TrimRight(text, "\x1a\x00") // Windows' copy ends a file with Ctrl-Z, and some programs pad it
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	if strings.Contains(text, "\x00") {
		return "", &Error{Cause: "this is not a text file, or its encoding is a rare one; save it as plain text in UTF-8"}
	}
	if utf8.ValidString(text) {
		return text, nil
	}
	if line := ForeignLine(text); line > 0 {
		return "", &Error{Line: line, Cause: "this text is in an encoding that cannot be told for sure; save the file as UTF-8"}
	}
	// Line by line, so that one added by another program does not garble the rest. A smaller piece, such as the end
	// of „groß“, may be UTF-8 by chance.
	var decoded strings.Builder
	for line := range strings.Lines(text) {
		decoded.WriteString(AsUTF8(line))
	}
	return decoded.String(), nil
}

// ForeignLine returns the first line that is in a code page for another script, such as Cyrillic
// or Chinese, or 0. Western text never has so many accents in a row. Comments do not matter.
func ForeignLine(text string) int {
	const mostInARow = 4
	line, start, comment := 1, 0, false
	for i := 0; i <= len(text); i++ {
		if i < len(text) && text[i] >= utf8.RuneSelf {
			continue
		}
		if !comment && i-start > mostInARow && !utf8.ValidString(text[start:i]) {
			return line
		}
		start = i + 1
		if i < len(text) && text[i] == '\n' {
			line, comment = line+1, false
		} else if i < len(text) && text[i] == '#' {
			comment = true
		}
	}
	return 0
}

// AsUTF8 takes text that is not valid UTF-8 for Windows-1252, which almost never is by chance.
func AsUTF8(text string) string {
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte has a character
	}
	return text
}
