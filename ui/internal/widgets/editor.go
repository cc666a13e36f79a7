package widgets

import (
	"slices"
	"unicode"
)

// mostLetters bounds a paste. A longer link can still be opened as an argument.
const mostLetters = 1 << 16

// editor is the line of text in the focused field.
type editor struct {
	text          []rune
	caret, anchor int     // the selection lies between them
	scroll        float64 // how much of the line is hidden on the left
	changed       bool    // typed in since the last commit
}

// follow takes the app's value, unless the user is writing another.
func (e *editor) follow(value string) {
	if e.changed || string(e.text) == value {
		return
	}
	from, to := e.selection()
	whole := from == 0 && to == len(e.text) && to > 0
	e.text = []rune(value)
	e.moveTo(len(e.text), false)
	if whole {
		e.selectAll()
	}
}

func (e *editor) selection() (from, to int) { return min(e.caret, e.anchor), max(e.caret, e.anchor) }

func (e *editor) selectAll() { e.anchor, e.caret = 0, len(e.text) }

func (e *editor) moveTo(caret int, extend bool) {
	e.caret = caret
	if !extend {
		e.anchor = caret
	}
}

// insert replaces the selection. Line breaks and other controls become spaces.
func (e *editor) insert(text string) {
	from, to := e.selection()
	var letters []rune
	for _, r := range text {
		if len(e.text)-(to-from)+len(letters) >= mostLetters {
			break
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		letters = append(letters, r)
	}
	e.text, e.changed = slices.Replace(e.text, from, to, letters...), true
	e.moveTo(from+len(letters), false)
}

// erase removes the selection, or else the letter or word beside the caret.
func (e *editor) erase(forward, word bool) {
	if e.caret == e.anchor {
		e.caret = e.next(forward, word)
	}
	if e.caret != e.anchor {
		e.insert("")
	}
}

// next returns where the caret would be a letter or a word further on.
func (e *editor) next(forward, word bool) int {
	step, ahead := -1, -1
	if forward {
		step, ahead = 1, 0
	}
	at, inWord := e.caret, false
	for at+ahead >= 0 && at+ahead < len(e.text) {
		letter := unicode.IsLetter(e.text[at+ahead]) || unicode.IsDigit(e.text[at+ahead])
		if inWord && !letter {
			break
		}
		at, inWord = at+step, letter
		if !word {
			break
		}
	}
	return at
}

// move reports whether the key is one that moves the caret.
func (e *editor) move(key Key) bool {
	from, to := e.selection()
	collapse := from < to && !key.Shift
	switch {
	case key.Name == "Home":
		e.moveTo(0, key.Shift)
	case key.Name == "End":
		e.moveTo(len(e.text), key.Shift)
	case key.Name == "ArrowLeft" && collapse:
		e.moveTo(from, false)
	case key.Name == "ArrowRight" && collapse:
		e.moveTo(to, false)
	case key.Name == "ArrowLeft" || key.Name == "ArrowRight":
		e.moveTo(e.next(key.Name == "ArrowRight", key.Control), key.Shift)
	default:
		return false
	}
	return true
}
