package textfile

import (
	"fmt"
	"strings"
	"unicode"

	"edem/internal/suggest"
)

// Limits that bound the time and memory spent on any file.
const (
	maxDepth    = 16
	maxKeys     = 256     // in one table
	maxValues   = 400_000 // in one file
	maxKeySize  = 200     // bytes
	maxTextSize = 1 << 20 // bytes in one value
)

// Kind tells what a Value holds.
type Kind uint8

// The kinds of Value.
const (
	Scalar Kind = iota // a string, number, switch or date, as Text
	List               // an array, or the tables under one [[heading]]
	Table
)

// Value is one value of a TOML file.
type Value struct {
	Key   string // in its table: in lower case, with "_" for "-" and spaces; "" in a list
	Line  int    // from 1
	Kind  Kind
	Text  string   // of a scalar, without quotes
	Items []*Value // of a list or table, in file order

	headed bool // a table that has had its [heading], or a list made by [[headings]]
}

// Get returns a table's value for a key, or nil.
func (v *Value) Get(key string) *Value {
	for _, item := range v.Items {
		if item.Key == key {
			return item
		}
	}
	return nil
}

// ParseTOML decodes a file and returns its top table. Valid TOML means what the standard says,
// except that keys which differ only in letter case, "-" or "_" are the same key. Beyond the
// standard, a value may go without quotes (15%, 0,5, TRUE) or have typographic ones, and any
// Unicode space is a space. Libraries refuse those before their caller can say what is meant.
func ParseTOML(data []byte) (*Value, error) {
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	p := parser{rest: text, line: 1}
	root := &Value{Kind: Table}
	table := root
	for p.skipBlank(); p.rest != ""; p.skipBlank() {
		if p.peek("[") {
			table = p.heading(root)
		} else {
			p.keyValue(table, 0)
		}
		p.skipSpace()
		if p.rest != "" && !p.peek("\n") && !p.peek("#") {
			p.fail("unexpected %s; each key = value needs a line of its own", p.ahead())
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return root, nil
}

// parser keeps its first error and then sees the end of the file, so that every loop stops.
type parser struct {
	rest   string
	line   int
	values int
	err    *Error
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &Error{Line: p.line, Cause: fmt.Sprintf(format, args...)}
	}
	p.rest = ""
}

func (p *parser) peek(prefix string) bool { return strings.HasPrefix(p.rest, prefix) }

func (p *parser) accept(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// until consumes and returns the text before the first of the stops.
func (p *parser) until(stops string) string {
	end := strings.IndexAny(p.rest, stops)
	if end < 0 {
		end = len(p.rest)
	}
	text := p.rest[:end]
	p.rest = p.rest[end:]
	return text
}

// ahead quotes the rest of the line for a message.
func (p *parser) ahead() string {
	line, _, _ := strings.Cut(p.rest, "\n")
	return suggest.Quote(line)
}

func isSpace(r rune) bool {
	return r != '\n' && unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, isSpace) }

// skipBlank skips spaces, comments, line ends and the fences of a block copied from Markdown.
func (p *parser) skipBlank() {
	for {
		p.skipSpace()
		if p.peek("#") || p.peek("```") {
			p.until("\n")
		}
		if !p.accept("\n") {
			return
		}
		p.line++
	}
}

// path reads a key, with its dotted parts.
func (p *parser) path() (keys []string) {
	for more := true; more; more = p.accept(".") {
		p.skipSpace()
		key, quoted := p.quoted()
		if !quoted {
			key = strings.TrimRightFunc(p.until("=.]#\n,{}"), isSpace)
		}
		if len(keys) == maxDepth || len(key) > maxKeySize {
			p.fail("this key is too long or too deeply nested; the limits are %d characters and %d levels", maxKeySize, maxDepth)
			key = ""
		}
		key = strings.ToLower(strings.Join(strings.Fields(key), "_"))
		keys = append(keys, strings.ReplaceAll(key, "-", "_"))
		p.skipSpace()
	}
	return keys
}

// add puts a new value in a table or list.
func (p *parser) add(parent *Value, key string, kind Kind) *Value {
	v := &Value{Key: key, Line: p.line, Kind: kind}
	p.values++
	if p.values > maxValues {
		p.fail("the file holds too many values; the limit is %d", maxValues)
		p.err.Full = true
	}
	if parent.Kind == Table {
		if earlier := parent.Get(key); earlier != nil {
			p.fail("%s is given twice, here and on line %d; keep one", suggest.Quote(key), earlier.Line)
		} else if len(parent.Items) == maxKeys {
			p.fail("there are too many keys; the limit is %d in one table", maxKeys)
		}
	}
	parent.Items = append(parent.Items, v)
	return v
}

// descend returns the table that a dotted path names, making what is missing.
func (p *parser) descend(table *Value, keys []string) *Value {
	for _, key := range keys {
		switch v := table.Get(key); {
		case v != nil && v.Kind == Table:
			table = v
		case v != nil && v.Kind == List && v.headed:
			table = v.Items[len(v.Items)-1]
		default:
			table = p.add(table, key, Table)
		}
	}
	return table
}

// heading reads [a.b] or [[a.b]] and returns the table that the following keys belong to.
func (p *parser) heading(root *Value) *Value {
	closing := "]"
	if p.accept("[[") {
		closing = "]]"
	} else {
		p.accept("[")
	}
	keys := p.path()
	if !p.accept(closing) {
		p.fail("this heading lacks its closing %s", closing)
	}
	parent, key := p.descend(root, keys[:len(keys)-1]), keys[len(keys)-1]
	v := parent.Get(key)
	if closing == "]" {
		if v == nil || v.Kind != Table || v.headed {
			v = p.add(parent, key, Table)
		}
		v.headed = true
		return v
	}
	if v == nil || v.Kind != List || !v.headed {
		v = p.add(parent, key, List)
		v.headed = true
	}
	return p.add(v, "", Table)
}

func (p *parser) keyValue(table *Value, depth int) {
	start := *p
	keys := p.path()
	if !p.accept("=") {
		p.fail("expected key = value, but found %s", start.ahead())
	}
	last := len(keys) - 1
	p.value(p.add(p.descend(table, keys[:last]), keys[last], Scalar), depth+last, depth > 0)
}
