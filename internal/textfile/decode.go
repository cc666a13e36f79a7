// Package textfile reads text files as people save them: in any common encoding, and in TOML
// with the slips that a text editor or a word processor lets through.
package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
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
	// Foreign means that the file may be text in an encoding that is not read unless it is named.
	Foreign bool
	// Hole is the line of the first zero byte, such as a crash may leave in a file; or 0.
	Hole int
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Decode returns all that NewReader reads.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", &Error{Cause: fmt.Sprintf("the file is too large; the limit is %d MB", MaxBytes>>20)}
	}
	const mostAccents = 4 // more than any Western text has in a row
	var text strings.Builder
	d := newDecoder(bytes.NewReader(data), mostAccents)
	d.unended.Grow(len(data) + bytes.MinRead) // all may be one line
	text.Grow(len(data))
	_, err := io.Copy(&text, d)
	return text.String(), err
}

// NewReader gives a file's text in UTF-8, without a byte-order mark and with "\n" ending its lines. It reads UTF-8,
// UTF-16 with its mark, and Windows-1252, unless so many accents stand in a row that it may be another script.
func NewReader(file io.Reader, mostAccents int) io.Reader { return newDecoder(file, mostAccents) }

func newDecoder(file io.Reader, mostAccents int) *decoder {
	return &decoder{file: transform.NewReader(file, unicode.BOMOverride(transform.Nop)), mostAccents: mostAccents}
}

type decoder struct {
	file        io.Reader
	mostAccents int
	lines       int          // so far
	unended     bytes.Buffer // the start of a line
	ready       strings.Reader
	err         error // for when nothing is ready
}

func (d *decoder) Read(into []byte) (int, error) {
	for d.ready.Len() == 0 {
		if d.err != nil {
			return 0, d.err
		}
		d.err = d.fill()
	}
	return d.ready.Read(into)
}

// fill makes some whole lines ready.
func (d *decoder) fill() error {
	read, end := io.CopyN(&d.unended, d.file, 64<<10)
	if end != nil && !errors.Is(end, io.EOF) {
		return end
	}
	before := d.unended.Len() - int(read)
	last := bytes.LastIndexAny(bytes.TrimRight(d.unended.Bytes()[before:], "\r"), "\r\n")
	var text string
	switch {
	case end != nil:
		text = strings.TrimRight(d.unended.String(), "\x1a\x00") // Windows' copy ends a file with Ctrl-Z, and some programs pad it
	case last >= 0:
		text = string(d.unended.Next(before + last + 1))
	case before > MaxBytes:
		return &Error{Line: d.lines + 1, Cause: fmt.Sprintf("the line is longer than %d MB", MaxBytes>>20)}
	}
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	switch {
	case strings.HasSuffix(text, "\ufffd"):
		return &Error{Cause: "the file ends in the middle of a character: it is cut short, or is not text"}
	case strings.Contains(text, "\x00"):
		const cause = "this is not a text file, or its encoding is a rare one; save it as plain text in UTF-8"
		return &Error{Cause: cause, Foreign: true, Hole: d.lines + 1 + strings.Count(text[:strings.IndexByte(text, 0)], "\n")}
	case !utf8.ValidString(text):
		return cmp.Or(d.fromWindows(text), end)
	}
	d.ready.Reset(text)
	d.lines += strings.Count(text, "\n")
	return end
}

// fromWindows takes a line that is not UTF-8 for Windows-1252. It goes line by line, so that one added by another program
// does not garble the rest. A smaller piece, such as the end of „groß“, may be UTF-8 by chance.
func (d *decoder) fromWindows(text string) error {
	var decoded strings.Builder
	for line := range strings.Lines(text) {
		d.lines++
		if !utf8.ValidString(line) {
			if accentsInARow(line) > d.mostAccents {
				const cause = "this text is in an encoding that cannot be told for sure; save the file as UTF-8"
				return &Error{Line: d.lines, Cause: cause, Foreign: true}
			}
			line, _ = charmap.Windows1252.NewDecoder().String(line) // every byte has a character
		}
		decoded.WriteString(line)
	}
	d.ready.Reset(decoded.String())
	return nil
}

// accentsInARow passes over a comment, no-break spaces, and a sign that is repeated, as in a rule of dashes.
func accentsInARow(line string) (most int) {
	const longestRule = 500
	line, _, _ = strings.Cut(line, "#")
	start, count := 0, 0
	for i := range len(line) + 1 {
		if i == len(line) || line[i] < utf8.RuneSelf {
			if !utf8.ValidString(line[start:i]) {
				most = max(most, count)
			}
			start, count = i+1, 0
		} else if line[i] != 0xa0 && (i == 0 || line[i] != line[i-1]) || i-start > longestRule {
			count++
		}
	}
	return most
}
