package app

import (
	"strconv"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// earlierOnShow is how many pieces of earlier work are listed above the fold.
const earlierOnShow = 3

// earlierWork is an experiment or a series that a later one has followed. It is kept until its owner deletes it.
type earlierWork struct {
	record       string
	describe     func() (title, detail string)
	open, delete func()
}

// earlierList lists some work under a heading, if there is any.
func (s *services) earlierList(id, heading string, all []earlierWork) []node {
	if all == nil {
		return nil
	}
	cards := func(from, to int) (cards []node) {
		for i := from; i < to; i++ {
			cards = append(cards, s.earlierCard(id+"-"+strconv.Itoa(i+1), all[i]))
		}
		return cards
	}
	nodes := append([]node{text(panel.Heading, heading)}, cards(0, min(len(all), earlierOnShow))...)
	if more := len(all) - earlierOnShow; more > 0 {
		nodes = append(nodes, s.side.fold(id, number.Count(more)+" more", func() []node { return cards(earlierOnShow, len(all)) }))
	}
	return nodes
}

// earlierCard asks before it deletes, as that cannot be undone.
func (s *services) earlierCard(id string, work earlierWork) node {
	title, detail := work.describe()
	ask, keep := func() { s.side.open[work.record] = true }, func() { delete(s.side.open, work.record) }
	heading := row(growing(text(panel.Plain, title)), tool(id+"-delete", "Delete "+title, icon.Close, ask))
	card := column(panel.Card, heading, text(panel.Muted, detail), row(button(id, "Open", work.open)))
	card.Label = title
	if s.side.open[work.record] {
		card.Children = append(card.Children, row(button(id+"-keep", "Keep it", keep), button(id+"-for-good", "Delete it for good", func() {
			keep()
			work.delete()
		})))
	}
	return card
}
