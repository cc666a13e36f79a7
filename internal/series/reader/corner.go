package reader

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// periodHeader returns what is written over the dates, and beside those that run across.
func (h *harvest) periodHeader() string {
	l, d := h.layout, h.layout.datingOf(h.field)
	texts := []string{d.header}
	if d.part >= 0 {
		texts = append(texts, headerAbove(l.sample, d.first, d.part))
	}
	if l.across() && d.years { // then it is the corner, and may name a unit
		unclear := func(word string) bool { return monthWords[word] || weekWords[word] && !yearWords.in(d.header) }
		texts[0] = strings.Join(slices.DeleteFunc(wordsOf(withoutRates(d.header)), unclear), " ")
	}
	for _, cell := range h.corner() {
		texts = append(texts, datePieces(cell)...)
	}
	return strings.Join(texts, " ")
}

// corner returns the cells that come before periods that run across.
func (h *harvest) corner() (cells []string) {
	l, d := h.layout, h.layout.datingOf(h.field)
	if !l.across() {
		return nil
	}
	for _, r := range l.sample.rows[l.banner.top : l.banner.bottom+1] {
		cells = append(cells, r.cells[:min(len(r.cells), l.fields[0].columns[0]+1)]...)
	}
	if d.years {
		cells = append(cells, d.header)
	}
	return cells
}

// mayNameMonths tells whether the corner has a month that is not clearly a unit.
func (h *harvest) mayNameMonths() bool {
	return slices.ContainsFunc(h.corner(), func(cell string) bool {
		return slices.ContainsFunc(wordsOf(withoutRates(cell)), func(word string) bool { return len(word) > 2 && monthWords[word] })
	})
}

// withoutRates drops the months and weeks that are clearly units, as in "per week", "Rent/month", "€/month" and "12-month".
func withoutRates(corner string) (kept string) {
	for rest := corner[:min(len(corner), 200)]; rest != ""; {
		gap := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) }))]
		after := strings.TrimLeftFunc(rest[len(gap):], unicode.IsLetter)
		word := rest[len(gap) : len(rest)-len(after)]
		kept, rest = kept+gap, after
		if areaWords.is(word) || !monthWords.is(word) && !weekWords.is(word) || !leadsToUnit(kept) {
			kept += word
		}
	}
	return kept
}

func leadsToUnit(text string) bool {
	if count, joined := strings.CutSuffix(text, "-"); joined {
		return count != "" && isDigit(count[len(count)-1])
	}
	text = strings.TrimSpace(text)
	if amount, divided := strings.CutSuffix(text, "/"); divided {
		amount = dividend(amount)
		return (isMoney(amount) || amountWords.in(amount) || areaWords.is(amount)) && !placeWords.in(amount) && !dateWords.in(amount)
	}
	return perWords.is(text[len(strings.TrimRightFunc(text, unicode.IsLetter)):])
}

var aside = regexp.MustCompile(`[(\[][^()\[\]]*[)\]]`)

// dividend returns what the slash after a text divides: back to an open bracket, or to a slash that binds no more tightly.
// What is in closed brackets may be the unit of an axis, as in "Year (EUR) / Month", and is left out.
func dividend(text string) string {
	slash := "/"
	if strings.HasSuffix(text, " ") {
		slash = "/ "
	}
	text = aside.ReplaceAllString(text, "")
	return text[max(strings.LastIndexAny(text, "(["), strings.LastIndex(text, slash))+1:]
}

func isMoney(text string) bool { return strings.ContainsFunc(text, isCurrency) || currencies.in(text) }

// datePieces returns what a corner such as "Region / Quarter" says of the periods. A month or a week may be a unit there,
// as in "Rent/month", so it counts only beside places or dates. A week counts more readily, as it can lead only to a refusal.
func datePieces(corner string) []string {
	corner = withoutRates(corner)
	pieces := strings.FieldsFunc(corner, func(r rune) bool { return strings.ContainsRune(`/\()`, r) })
	amount, _, _ := strings.Cut(corner, "/")
	money := isMoney(amount)
	axes := strings.Contains(corner, `\`) ||
		!money && every(pieces, func(piece string) bool { return onlyDateWords(piece) || placeWords.is(piece) || currencies.is(piece) })
	return slices.DeleteFunc(pieces, func(piece string) bool {
		unit := monthWords.in(piece) || weekWords.in(piece) && (money || !strings.Contains(corner, " / "))
		return !onlyDateWords(piece) || hasDigit(piece) || unit && !axes
	})
}
