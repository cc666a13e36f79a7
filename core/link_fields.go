package core

import (
	"slices"
	"strconv"
	"strings"

	"edem/internal/suggest"
)

// What messages put around a link.
const (
	linkOpeners = " \t\r\n<([{\"'`*“‘«"
	linkClosers = " \t\r\n>)]}\"'`*_”’».,;:!?…。）"
)

const (
	maxEncodings  = 3 // each redirector that a link passes through may encode it again
	maxLinkFields = 256
)

// linkFields are a link's keys, in standard form, with their values.
type linkFields []Setting

// take removes a key and returns its value.
func (f *linkFields) take(key string) (value string, found bool) {
	i := slices.IndexFunc(*f, func(s Setting) bool { return s.Key == key })
	if i < 0 {
		return "", false
	}
	value = (*f)[i].Value
	*f = slices.Delete(*f, i, i+1)
	return value, true
}

func cutShort() *InputError {
	return refuse("", "the link is cut short (truncated); copy all of it, and in a shell put it in quotes")
}

// fragmentOf returns what follows a link's "#", which may itself be percent-encoded.
func fragmentOf(text string) string {
	for _, mark := range []string{"#", "%23", "%2523"} {
		before, after, found := strings.Cut(text, mark)
		// In a bare fragment an encoded mark is part of a name.
		if found && (mark == "#" || !strings.Contains(before, "name=")) {
			return after
		}
	}
	if strings.Contains(text, "://") && !strings.Contains(text, "name=") {
		return ""
	}
	return strings.TrimLeft(text, linkOpeners)
}

// splitLink returns a link's fields, less its version and end mark, once it is seen to be whole.
func splitLink(text string) (linkFields, *InputError) {
	// Mail wraps long lines, web pages escape "&", and shells and Markdown add backslashes.
	text = strings.NewReplacer("\r", "", "\n", "", `\`, "", "&amp;", "&").Replace(fragmentOf(text))
	trimmed := strings.TrimRight(text, linkClosers)
	var fields linkFields
	if trimmed == "" {
		return nil, nil
	}
	if !fields.add(trimmed, maxEncodings) {
		return nil, refuse("", "the link has too many keys; the limit is %d", maxLinkFields)
	}
	last, tail := fields[len(fields)-1], text[len(trimmed):]
	looksCut := last.Value == "" && last.Key != "name" || strings.Contains(tail, "…") || strings.Contains(tail, "...")
	for _, key := range []string{linkVersion, "format"} {
		version, found := fields.take(key)
		if !found || version == "" {
			continue
		}
		if err := checkFormat(key, version); err != nil {
			return nil, err
		}
		looksCut = looksCut || key == linkVersion
	}
	if _, ended := fields.take(linkEnd); looksCut && !ended {
		return nil, cutShort()
	}
	fields = slices.DeleteFunc(fields, func(s Setting) bool { return s == Setting{} })
	for i, field := range fields {
		if slices.ContainsFunc(fields[:i], func(s Setting) bool { return s.Key == field.Key }) {
			return nil, refuse("", "%s is given twice; keep one", suggest.Quote(field.Key))
		}
	}
	return fields, nil
}

// add appends the fields of text, and reports false if there are too many. Only a name can
// hold "&" or "=", so anywhere else their encoded forms are separators too.
func (f *linkFields) add(text string, encodings int) bool {
	for field := range strings.SplitSeq(text, "&") {
		key, value, _ := strings.Cut(field, "=")
		if key = fold(key); key == "name" {
			value = unescape(strings.ReplaceAll(value, "+", " "))
		} else if decoded := unescape(field); decoded != field && encodings > 0 {
			if !f.add(strings.TrimRight(decoded, linkClosers), encodings-1) {
				return false
			}
			continue
		}
		if *f = append(*f, Setting{key, value}); len(*f) > maxLinkFields {
			return false
		}
	}
	return true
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
