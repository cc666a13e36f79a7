package panel

import (
	"math"
	"slices"

	"edem/internal/paint"
)

// More is the Value of the card that stands for all the others.
const More = "more"

// Folded returns a Gallery as it opens: the options before the first Group, and More for the rest, unless one of those is chosen.
func (n *Node) Folded() *Node {
	few := slices.IndexFunc(n.Options, func(o Option) bool { return o.Group != "" })
	if few <= 0 || n.Chosen() >= few {
		return n
	}
	folded := *n
	folded.Options = append(n.Options[:few:few], Option{Value: More, Label: "More"})
	return &folded
}

// NextCard returns where a key leads from one of a Gallery's cards, and whether it is a key that moves.
func NextCard(cards []paint.Rect, at int, key string) (int, bool) {
	down, upright := map[string]float64{"ArrowUp": -1, "ArrowDown": 1}[key]
	if !upright {
		to, moves := map[string]int{"ArrowLeft": at - 1, "ArrowRight": at + 1, "Home": 0, "End": len(cards) - 1}[key]
		return max(0, min(to, len(cards)-1)), moves
	}
	to, least := at, math.Inf(1)
	for i, card := range cards {
		// The next row comes first, however far to the side its nearest card is.
		ahead := (card.Y - cards[at].Y) * down
		if far := 1000*math.Round(ahead) + math.Abs(card.X-cards[at].X); ahead >= 1 && far < least {
			to, least = i, far
		}
	}
	return to, true
}
