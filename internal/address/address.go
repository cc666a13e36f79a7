// Package address takes a web address apart into keys and values, however a message or a
// redirector has treated it. It does not know what the keys mean to the model.
package address

import (
	"slices"
	"strconv"
	"strings"
)

// What messages put around an address.
const (
	openers = " \t\r\n<([{\"'`*“‘«"
	closers = " \t\r\n>)]}\"'`*_”’».,;:!?…。）"
)

const (
	maxEncodings = 3 // each redirector that an address passes through may encode it again
	// MaxFields is the most fields that are read of a query or a fragment.
	MaxFields = 256
)

// Field is a key, in lower case, and its value.
type Field struct {
	Key, Value string
	Bare       bool // a word without "="
}

// Part is a query or a fragment.
type Part struct {
	Text     string // as it was given
	Fields   []Field
	Ellipsis bool // it ends in one, as where a message shortened it
	TooLong  bool // it has more than MaxFields
}

// Parse reads a whole URL, "?…", "#…" or a bare fragment.
func Parse(text string) (query, fragment Part) {
	page, after, found := cutAt(text, "#", "23")
	before, options, asked := cutAt(page, "?", "3F")
	asked = asked && !strings.Contains(before, "=")
	if !found && !asked && (!strings.Contains(text, "://") || strings.Contains(text, "name=")) {
		after = strings.TrimLeft(text, openers)
	}
	if asked {
		query = readPart(options, true)
	}
	return query, readPart(after, false)
}

// Plain returns text in lower case, with no encoding and nothing that a message put before it.
func Plain(text string) string {
	text = strings.ToLower(strings.TrimLeft(text, openers))
	for range maxEncodings {
		text = unescape(text)
	}
	return text
}

// cutAt cuts text at a mark, which may itself be percent-encoded with this code.
func cutAt(text, mark, code string) (before, after string, found bool) {
	for _, form := range []string{mark, "%" + code, "%25" + code} {
		before, after, found := strings.Cut(text, form)
		// In a bare fragment an encoded mark is part of a name.
		if found && (form == mark || !strings.Contains(before, "name=")) {
			return before, after, true
		}
	}
	return text, "", false
}

func readPart(text string, shared bool) Part {
	// Mail wraps long lines, web pages escape "&", and shells and Markdown add backslashes.
	mended := strings.NewReplacer("\r", "", "\n", "", `\`, "", "&amp;", "&").Replace(text)
	trimmed := trimClosers(mended)
	tail := mended[len(trimmed):]
	p := Part{Text: text, Ellipsis: strings.Contains(tail, "…") || strings.Contains(tail, "...")}
	if trimmed != "" {
		p.add(trimmed, maxEncodings, shared)
	}
	return p
}

// trimClosers drops what a message put after an address, but not the brackets that a last formula needs.
func trimClosers(text string) string {
	trimmed := strings.TrimRight(text, closers)
	last := trimmed[strings.LastIndex(trimmed, "&")+1:]
	if open := strings.Count(last, "(") - strings.Count(last, ")"); open > 0 && strings.Contains(last, ".") {
		for i := len(trimmed); open > 0 && i < len(text); i++ {
			if text[i] == ')' {
				trimmed, open = text[:i+1], open-1
			}
		}
	}
	return trimmed
}

func isFormula(key string) bool {
	return strings.HasPrefix(key, "rules.") || strings.HasPrefix(key, "policy.") || strings.HasPrefix(key, "measures.")
}

// unescapeFormula takes "+" for a space only if an encoder of forms has been at work, which would have escaped a plus.
func unescapeFormula(text string) string {
	has := func(mark string) bool { return strings.Contains(strings.ToUpper(text), mark) }
	if !has("%20") && slices.ContainsFunc([]string{"%28", "%2A", "%2B", "%2C", "%2F", "%3D", "+%3C", "+%3E", "+%5E", "+*"}, has) {
		text = strings.ReplaceAll(text, "+", " ")
	}
	for range maxEncodings { // no formula holds a percent sign
		text = unescape(text)
	}
	return text
}

// add appends the fields of text. Of our values only a name or a formula can hold "&" or "=", so anywhere else
// their encoded forms are separators too. But a query is shared with others, whose values may hold anything.
func (p *Part) add(text string, encodings int, shared bool) {
	for field := range strings.SplitSeq(text, "&") {
		p.TooLong = len(p.Fields) == MaxFields
		if p.TooLong {
			return
		}
		key, value, valued := strings.Cut(field, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		if valued && isFormula(key) {
			value = unescapeFormula(value)
		} else if key == "name" || shared && valued {
			value = unescape(strings.ReplaceAll(value, "+", " "))
		} else if decoded := unescape(field); decoded != field && encodings > 0 {
			p.add(trimClosers(decoded), encodings-1, shared)
			continue
		}
		p.Fields = append(p.Fields, Field{key, value, !valued})
	}
}

// unescape undoes percent-encoding, and leaves alone a percent sign that starts none ("15%").
func unescape(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	isHex := func(i int) bool { return i < len(text) && strings.IndexByte("0123456789abcdefABCDEF", text[i]) >= 0 }
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' && isHex(i+1) && isHex(i+2) {
			code, _ := strconv.ParseUint(text[i+1:i+3], 16, 8) // two hexadecimal digits always parse
			c, i = byte(code), i+2
		}
		b.WriteByte(c)
	}
	return b.String()
}
