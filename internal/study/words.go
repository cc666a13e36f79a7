package study

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sentence makes one of a clause, such as an error's. A key or a flag at its start keeps its spelling.
func Sentence(text string) string {
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, "_:=") {
		text = Capital(text)
	}
	return strings.TrimSuffix(text, ".") + "."
}

// Capital gives a text a capital first letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}
