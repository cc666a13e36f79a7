// Package textfile reads text files as people save them: in any common encoding, and in TOML
// with the slips that a text editor or a word processor lets through.
package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 16 << 20

// Error is a fault in a file's text. Every error of this package has this type.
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

// Decode returns a file's text in UTF-8, without a byte-order mark and with "\n" ending its
// lines. It reads UTF-8, UTF-16 and UTF-32, and Windows-1252, and refuses what looks like another code page.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", &Error{Cause: fmt.Sprintf("the file is too large; the limit is %d MB", MaxBytes>>20)}
	}
	text, whole := decode(data)
	if !whole {
		return "", &Error{Cause: "the file ends in the middle of a character: it is cut short, or is not text"}
	}
	// Old Windows programs end a file with Ctrl-Z, and joined files repeat the mark.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", &Error{Cause: "this is not a text file; save it as plain text"}
	}
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	// This comes last because it can treble the size.
	if !utf8.ValidString(text) {
		if line := ForeignLine(text); line > 0 {
			return "", &Error{Line: line, Cause: "this text is in an encoding that cannot be told for sure; save the file as UTF-8"}
		}
		text = Windows1252(text)
	}
	return text, nil
}

// decode converts a wide encoding and leaves any other as it is.
func decode(data []byte) (text string, whole bool) {
	if width, order := Wide(data); width > 1 {
		return decodeWide(data, width, order)
	}
	return string(data), true
}

// Wide returns the bytes in a unit of a file's encoding: 4, 2 or 1. It tells an unmarked wide one by the
// zero bytes of its ASCII, of which the files read here have plenty.
func Wide(start []byte) (width int, order binary.ByteOrder) {
	starts := func(at int, with string) bool { return len(start) >= at && bytes.HasPrefix(start[at:], []byte(with)) }
	switch lean := wideLean(start); {
	case starts(0, "\xff\xfe\x00\x00"), starts(1, "\x00\x00\x00"):
		return 4, binary.LittleEndian
	case starts(0, "\x00\x00"):
		return 4, binary.BigEndian
	case starts(0, "\xff\xfe"):
		return 2, binary.LittleEndian
	case starts(0, "\xfe\xff"), lean > 0:
		return 2, binary.BigEndian
	case lean < 0, starts(1, "\x00"):
		return 2, binary.LittleEndian
	case starts(0, "\x00"):
		return 2, binary.BigEndian
	}
	return 1, nil
}

// wideLean is above zero if a file's start has more of UTF-16's plain characters big end first, and below if little.
func wideLean(start []byte) (lean int) {
	plain := func(high, low byte) bool { return high == 0 && low >= ' ' && low <= '~' }
	for at := 0; at+4 <= min(len(start), 4096); at += 2 {
		// It takes two in a row, as narrow text may be padded with zeros.
		if b := start[at:]; plain(b[0], b[1]) && plain(b[2], b[3]) {
			lean++
		} else if plain(b[1], b[0]) && plain(b[3], b[2]) {
			lean--
		}
	}
	return lean
}

func decodeWide(data []byte, width int, order binary.ByteOrder) (text string, whole bool) {
	var b strings.Builder
	b.Grow(len(data) / width)
	for ; len(data) >= width; data = data[width:] {
		r := rune(order.Uint16(data))
		if width == 4 {
			r = rune(order.Uint32(data))
		} else if utf16.IsSurrogate(r) && len(data) >= 4 {
			data = data[2:]
			r = utf16.DecodeRune(r, rune(order.Uint16(data)))
		}
		b.WriteRune(r)
	}
	return b.String(), len(data) == 0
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

// Windows1252 decodes that code page. It keeps whatever is valid UTF-8, which the code page almost never is by
// chance, so that one line pasted in another encoding does not garble the rest.
func Windows1252(data string) string {
	// The code page is Latin-1 but for bytes 0x80 to 0x9f.
	upper := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	var b strings.Builder
	b.Grow(3 * len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRuneInString(data)
		if size == 1 {
			r = rune(data[0])
			if r >= 0x80 && r < 0xa0 {
				r = upper[r-0x80]
			}
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}
