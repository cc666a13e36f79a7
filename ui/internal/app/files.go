package app

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"edem/ui/internal/panel"
)

// saveFile hands a file to the platform, and says how that went.
func (s *services) saveFile(name string, data []byte) { s.saveThen(name, data, func() {}) }

// saveThen is saveFile, and calls saved if the file was.
func (s *services) saveThen(name string, data []byte, saved func()) {
	s.host.Save(name, data, func(where string, err error) {
		switch {
		case errors.Is(err, panel.ErrUnconfirmed):
			s.messages.complain(name+" was handed to the browser, which may have dropped it.", err)
		case err != nil:
			s.messages.complain(name+" could not be saved.", err)
		default:
			s.messages.confirm("Saved " + where)
			saved()
		}
	})
}

// copyText falls back on showing the text, which can then be copied by hand.
func (s *services) copyText(text, done string) {
	s.host.Copy(text, func(err error) {
		if err != nil {
			s.messages.complain("The clipboard refused. Copy this by hand: "+text, err)
			return
		}
		s.messages.confirm(done)
	})
}

// longestSlug, in characters, stays within a file name's 255 bytes in any script.
const longestSlug = 48

// slug makes words fit for an ID or a file's name. It keeps the letters and digits of any script,
// and the accents and vowel signs that follow them.
func slug(words string) string {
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

// fileName is safe on every system, whatever the scenario is called.
func fileName(title, extension string) string {
	name := cmp.Or(slug(title), "edem")
	// Windows takes these for devices, whatever their extension.
	if slices.Contains([]string{"con", "prn", "aux", "nul", "com", "lpt"}, strings.TrimRight(name, "0123456789")) {
		name = "edem-" + name
	}
	return name + extension
}
