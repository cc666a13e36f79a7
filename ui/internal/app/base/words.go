package base

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Sentences joins those that are not empty.
func Sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(one string) bool { return one == "" }), " ")
}

// Clipped keeps a user's text short enough to be quoted in passing.
func Clipped(text string) string { return Shortened(text, 160) }

func Shortened(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return text
}

// longestSlug, in characters, stays within a file name's 255 bytes in any script.
const longestSlug = 48

// Slug makes words fit for an ID or a file's name. It keeps the letters and digits of any script,
// and the accents and vowel signs that follow them.
func Slug(words string) string {
	var kept []rune
	for _, r := range strings.ToLower(words) {
		inWord := len(kept) > 0 && kept[len(kept)-1] != '-'
		if unicode.IsLetter(r) || unicode.IsDigit(r) || inWord && unicode.IsMark(r) {
			kept = append(kept, r)
		} else if inWord {
			kept = append(kept, '-')
		}
	}
	return strings.TrimSuffix(string(kept[:min(len(kept), longestSlug)]), "-")
}

// Parse reads a number that the app or the core wrote; anything else is 0.
func Parse(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}
