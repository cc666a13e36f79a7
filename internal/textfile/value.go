package textfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"edem/internal/suggest"
)

// value reads into v. Between brackets a comma ends a bare value; outside it may be a decimal mark.
func (p *parser) value(v *Value, depth int, bracketed bool) {
	if depth > maxDepth {
		p.fail("values are nested too deeply; the limit is %d levels", maxDepth)
	}
	p.skipSpace()
	switch {
	case p.accept("["):
		v.Kind = List
		p.items("]", func() { p.value(p.add(v, "", Scalar), depth+1, true) })
	case p.accept("{"):
		v.Kind = Table
		p.items("}", func() { p.keyValue(v, depth+1) })
	default:
		var quoted bool
		v.Text, quoted = p.quoted()
		if !quoted {
			v.Text = p.bare(v.Key, bracketed)
		}
		if len(v.Text) > maxTextSize {
			p.fail("the value of %s is too long; the limit is %d MB", suggest.Quote(v.Key), maxTextSize>>20)
		}
	}
}

func (p *parser) items(closing string, item func()) {
	opened := p.line
	for p.skipBlank(); !p.accept(closing); p.skipBlank() {
		if p.rest == "" {
			p.line = opened
			p.fail("the closing %s is missing", closing)
			return
		}
		item()
		p.skipBlank()
		if p.rest != "" && !p.accept(",") && !p.peek(closing) {
			p.fail("expected a comma or %s, but found %s", closing, p.ahead())
		}
	}
}

func (p *parser) bare(key string, bracketed bool) string {
	stops := "#\n"
	if bracketed {
		stops += ",]}"
	}
	text := strings.TrimRightFunc(p.until(stops), isSpace)
	if text == "" && key == "" {
		p.fail("a value is missing")
	} else if text == "" {
		p.fail("%s has no value", suggest.Quote(key))
	}
	if len(text) > 2 && len(text) < 200 && text[0] == '0' && strings.Contains("xob", text[1:2]) {
		if n, err := strconv.ParseInt(text, 0, 64); err == nil {
			return strconv.FormatInt(n, 10)
		}
	}
	return text
}

// quoted reads a string, if one comes next.
func (p *parser) quoted() (text string, found bool) {
	for _, quote := range [...]string{`"""`, `'''`, `"`, `'`} {
		if p.accept(quote) {
			return p.stringBody(quote), true
		}
	}
	for _, quote := range [...]string{"“", "”", "„", "‘", "’", "«"} {
		if p.accept(quote) {
			return p.typographic(), true
		}
	}
	return "", false
}

// typographic reads a string whose quotes a word processor has curled. As ’ is also an
// apostrophe, a quote closes the string only where a value can end.
func (p *parser) typographic() string {
	for i, r := range p.rest {
		if r == '\n' {
			break
		}
		if !strings.ContainsRune(`“”‘’»"'`, r) {
			continue
		}
		after := strings.TrimLeftFunc(p.rest[i+utf8.RuneLen(r):], isSpace)
		if after == "" || strings.Contains("\n#,]}=", after[:1]) {
			text := p.rest[:i]
			p.rest = after
			return text
		}
	}
	p.fail("the closing quote is missing")
	return ""
}

func (p *parser) stringBody(quote string) string {
	opened, multiline := p.line, len(quote) == 3
	stops := quote[:1] + "\n"
	if quote[0] == '"' {
		stops += `\`
	}
	if multiline && p.accept("\n") {
		p.line++
	}
	var b strings.Builder
	for {
		text := p.until(stops)
		// Of four or five quotes in a row, the last three close a multi-line string.
		if p.peek(quote) && (!multiline || !strings.HasPrefix(p.rest[3:], quote[:1])) {
			p.accept(quote)
			if b.Len() == 0 {
				return text
			}
			b.WriteString(text)
			return b.String()
		}
		b.WriteString(text)
		switch {
		case b.Len() > maxTextSize: // the caller refuses it
			return b.String()
		case p.accept(`\`):
			p.escape(&b, multiline)
		case p.rest == "" || !multiline:
			p.line = opened
			p.fail("the closing quote (%s) is missing", quote)
			return ""
		default:
			if p.rest[0] == '\n' {
				p.line++
			}
			b.WriteByte(p.rest[0])
			p.rest = p.rest[1:]
		}
	}
}

// The characters that follow a backslash, and what they stand for.
const escapes, escaped = `btnfr"\e`, "\b\t\n\f\r\"\\\x1b"

func (p *parser) escape(b *strings.Builder, multiline bool) {
	if p.rest == "" {
		return
	}
	if i := strings.IndexByte(escapes, p.rest[0]); i >= 0 {
		b.WriteByte(escaped[i])
		p.rest = p.rest[1:]
		return
	}
	if i := strings.IndexByte("xuU", p.rest[0]); i >= 0 && len(p.rest) > 2<<i {
		digits := p.rest[1 : 1+2<<i]
		if code, err := strconv.ParseUint(digits, 16, 31); err == nil && utf8.ValidRune(rune(code)) {
			b.WriteRune(rune(code))
			p.rest = p.rest[1+len(digits):]
			return
		}
	}
	if multiline && strings.HasPrefix(strings.TrimLeft(p.rest, " \t"), "\n") {
		after := strings.TrimLeft(p.rest, " \t\n")
		p.line += strings.Count(p.rest[:len(p.rest)-len(after)], "\n")
		p.rest = after
		return
	}
	p.fail(`a backslash starts an escape such as \n; for the character itself write \\`)
}

// Quote writes text as a TOML string.
func Quote(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}
