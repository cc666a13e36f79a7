package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edem/internal/suggest"
)

type tokenKind int

const (
	end tokenKind = iota
	numberToken
	nameToken
	symbol // an operator, a bracket or a comma
)

type token struct {
	Place
	kind tokenKind
	text string
}

// typeset symbols come with text that is pasted from a book or a word processor.
var typeset = map[string]string{"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="}

// foreign symbols mean something in other languages, so they get advice.
var foreign = map[string]string{
	"**": "write ^ for a power", "&&": "write and", "&": "write and", "||": "write or", "|": "write or", "!": "write not",
	"<>": "write !=", "=<": "write <=", "=>": "write >=", "=": "write == to compare; a formula cannot assign",
	"%": "write 0.05 for 5% of something, but 75 for a quantile at 75%",
	";": "put commas between a function's values",
	"[": "use round brackets", "]": "use round brackets", "{": "use round brackets", "}": "use round brackets",
	"?": "write if(test, this, that)",
}

// split cuts a formula into tokens, the last of which is its end.
func split(text string) (tokens []token, err error) {
	for at := 0; ; {
		rest := strings.TrimLeftFunc(text, unicode.IsSpace)
		at += utf8.RuneCountInString(text[:len(text)-len(rest)])
		t := firstToken(rest)
		t.Place, text = Place{at, at + utf8.RuneCountInString(t.text)}, rest[len(t.text):]
		if t.kind == nameToken { // as in a scenario's keys and a spreadsheet, letter case does not matter
			t.text = strings.ToLower(t.text)
			if IsOperator(t.text) {
				t.kind = symbol
			}
		}
		if plain, ok := typeset[t.text]; ok {
			t.text = plain
		}
		if advice, ok := foreign[t.text]; ok {
			return nil, t.mistake("%s is not part of a formula: %s", t.text, advice)
		}
		if t.kind == symbol && binding[t.text] == 0 && !strings.Contains("(,)", t.text) {
			return nil, t.mistake("%s is not part of a formula", suggest.Quote(t.text))
		}
		tokens, at = append(tokens, t), t.To
		if t.kind == end {
			return tokens, nil
		}
	}
}

func firstToken(text string) token {
	first, size := utf8.DecodeRuneInString(text)
	switch length := numberLength(text); {
	case text == "":
		return token{kind: end}
	case length > 0:
		return token{kind: numberToken, text: text[:length]}
	case unicode.IsLetter(first) || first == '_':
		rest := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.Nd) || r == '_' })
		return token{kind: nameToken, text: text[:len(text)-len(rest)]}
	case slices.Contains(pairs, text[:min(2, len(text))]):
		size = 2
	}
	return token{kind: symbol, text: text[:size]}
}

// pairs are the symbols of two characters.
var pairs = []string{"<=", ">=", "==", "!=", "**", "&&", "||", "<>", "=<", "=>"}

// numberLength returns how many bytes of a number, such as 2, .5 or 1e-3, text starts with.
func numberLength(text string) int {
	const digits = "0123456789"
	rest := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(text, digits), "."), digits)
	if mantissa := text[:len(text)-len(rest)]; mantissa == "" || mantissa == "." {
		return 0
	}
	for _, mark := range []string{"e-", "e+", "e", "E-", "E+", "E"} {
		if power, found := strings.CutPrefix(rest, mark); found && strings.TrimLeft(power, digits) != power {
			return len(text) - len(strings.TrimLeft(power, digits))
		}
	}
	return len(text) - len(rest)
}

// IsOperator reports whether a word is one, and so can name nothing.
func IsOperator(word string) bool { return binding[word] > 0 }
