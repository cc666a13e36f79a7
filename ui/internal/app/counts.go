package app

import (
	"fmt"
	"strconv"
	"strings"

	"edem/internal/number"
)

// countBox is a field for a whole number.
type countBox struct {
	id, label          string
	value, least, most int
	optional           bool // it is empty for 0
}

func (b countBox) text() string {
	if b.optional && b.value == 0 {
		return ""
	}
	return strconv.Itoa(b.value)
}

func (b countBox) parse(entry string) (int, error) {
	if b.optional && strings.TrimSpace(entry) == "" {
		return 0, nil
	}
	n, err := number.ParseCount(entry)
	if err == nil && (n < float64(b.least) || n > float64(b.most)) {
		err = fmt.Errorf("it must be from %s to %s", number.Count(b.least), number.Count(b.most))
		if b.optional {
			err = fmt.Errorf("it must be from %d to %d, or empty", b.least, b.most)
		}
	}
	return int(n), err
}

// countFields edits numbers that must be right together, such as the two ends of a stretch. The way from one good
// stretch to another may lead through a wrong one, so each entry is tried first with whatever the other boxes show.
func (s *services) countFields(take func(counts []int) error, boxes ...countBox) (fields []node) {
	try := func(entry func(countBox) string) (err error) {
		counts := make([]int, len(boxes))
		for i, box := range boxes {
			counts[i], err = box.parse(entry(box))
			if err != nil {
				return err
			}
		}
		return take(counts)
	}
	for _, box := range boxes {
		field := numberField(box.id, box.label, box.value, func(entry string) {
			withOthersHeld := func(other countBox) string {
				if other.id == box.id {
					return entry
				}
				return other.text()
			}
			asShown := func(other countBox) string {
				if refused, found := s.refusals[other.id]; found && other.id != box.id {
					return refused.entry
				}
				return withOthersHeld(other)
			}
			if try(asShown) != nil {
				s.refusals.judge(box.id, entry, try(withOthersHeld))
				return
			}
			for _, other := range boxes {
				delete(s.refusals, other.id)
			}
		})
		field.Value = box.text()
		fields = append(fields, field)
	}
	return fields
}

// countField edits a number that stands alone.
func (s *services) countField(id, label string, count, most int, set func(int)) node {
	take := func(counts []int) error {
		set(counts[0])
		return nil
	}
	return s.countFields(take, countBox{id: id, label: label, value: count, least: 1, most: most})[0]
}
