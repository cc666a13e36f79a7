// Package record is the form of all that the app stores: lines of "key value" between a heading,
// which names the kind of record and its format, and an end line. Readers skip the keys that they
// do not know, so later releases can add some.
package record

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

const (
	format = 2
	end    = "end"
)

// ErrNewer is the error for a format that this release does not know.
var ErrNewer = errors.New("it was stored by a newer release of EDEM")

// Field is a key and its value, which may be any bytes.
type Field [2]string

// Write returns a record. Empty values are left out.
func Write(kind string, fields ...Field) string {
	var b strings.Builder
	b.WriteString(kind + " " + strconv.Itoa(format) + "\n")
	for _, field := range fields {
		key, value := field[0], field[1]
		if strings.ContainsFunc(value, func(r rune) bool { return r < ' ' || r > '~' || r == '"' }) {
			value = strconv.Quote(value)
		}
		if value != "" {
			b.WriteString(key + " " + value + "\n")
		}
	}
	return b.String() + end + "\n"
}

// Read returns a record's values by their keys, as the present format has them.
func Read(kind, text string) (map[string]string, error) {
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")), "\n")
	heading, found := strings.CutPrefix(lines[0], kind+" ")
	written, _ := strconv.Atoi(heading)
	switch {
	case found && written > format:
		return nil, ErrNewer
	case !found || written < 1:
		return nil, errors.New("it is not in a form that EDEM writes")
	case lines[len(lines)-1] != end:
		return nil, errors.New("it is cut short")
	}
	values := map[string]string{}
	for _, line := range lines[1 : len(lines)-1] {
		key, value, _ := strings.Cut(line, " ")
		if plain, err := strconv.Unquote(value); err == nil && value[0] == '"' {
			value = plain
		}
		values[key] = value
	}
	if written == 1 {
		migrate(values)
	}
	return values, nil
}

// Split parts records that were written one after another.
func Split(text string) []string {
	return slices.DeleteFunc(strings.SplitAfter(text, "\n"+end+"\n"), func(one string) bool { return one == "" })
}
