// Package shell writes the commands that users are offered to paste, so that no name or text becomes part of one.
package shell

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Command writes a command, or some of its flags, so that a POSIX shell passes on each word as it is.
// A word that names a file goes through Path first.
func Command(words ...string) string {
	written := make([]string, len(words))
	for i, word := range words {
		written[i] = quote(word)
	}
	return strings.Join(written, " ")
}

// Path keeps a file's name from being taken for a flag, or for standard input.
func Path(name string) string {
	if strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-=:./,"

func quote(word string) string {
	switch {
	case word != "" && word[0] != '=' && strings.Trim(word, plain) == "": // zsh expands a leading =
		return word
	case strings.ContainsFunc(word, isUnseen):
		return escape(word)
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// isUnseen reports whether a character could end the line, steer a terminal, or be lost in copying.
func isUnseen(r rune) bool { return !unicode.IsGraphic(r) || r == utf8.RuneError }

// escape spells out quotes too, so that the word stays harmless in a shell too old for $'…'.
func escape(word string) string {
	escaped := []byte("$'")
	for _, b := range []byte(word) {
		if strings.IndexByte(plain, b) >= 0 {
			escaped = append(escaped, b)
		} else {
			escaped = fmt.Appendf(escaped, `\%03o`, b)
		}
	}
	return string(escaped) + "'"
}
