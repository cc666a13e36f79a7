package base

import (
	"strconv"

	"edem/internal/number"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// earlierOnShow is how many pieces of earlier work are listed above the fold.
const earlierOnShow = 3

// EarlierWork is an experiment or a series that a later one has followed. It is kept until its owner deletes it.
type EarlierWork struct {
	Record       string
	Describe     func() (title, detail string)
	Open, Delete func()
}

// EarlierList lists some work under a heading, if there is any.
func (s *Services) EarlierList(id, heading string, all []EarlierWork) []node {
	if all == nil {
		return nil
	}
	cards := func(from, to int) (cards []node) {
		for i := from; i < to; i++ {
			cards = append(cards, s.earlierCard(id+"-"+strconv.Itoa(i+1), all[i]))
		}
		return cards
	}
	nodes := append([]node{panel.Heading.Text(heading)}, cards(0, min(len(all), earlierOnShow))...)
	if more := len(all) - earlierOnShow; more > 0 {
		nodes = append(nodes, s.Side.Fold(id, number.Count(more)+" more", func() []node { return cards(earlierOnShow, len(all)) }))
	}
	return nodes
}

// earlierCard asks before it deletes, as that cannot be undone.
func (s *Services) earlierCard(id string, work EarlierWork) node {
	title, detail := work.Describe()
	ask, keep := func() { s.Side.Open[work.Record] = true }, func() { delete(s.Side.Open, work.Record) }
	heading := panel.NewRow(panel.Plain.Text(title).Growing(), panel.NewTool(id+"-delete", "Delete "+title, icon.Close, ask))
	card := panel.Card.Column(heading, panel.Muted.Text(detail), panel.NewRow(panel.NewButton(id, "Open", work.Open)))
	card.Label = title
	if s.Side.Open[work.Record] {
		forGood := panel.NewButton(id+"-for-good", "Delete it for good", func() {
			keep()
			work.Delete()
		})
		card.Children = append(card.Children, panel.NewRow(panel.NewButton(id+"-keep", "Keep it", keep), forGood))
	}
	return card
}
