package learning

import (
	"edem/core/internal/portable"
	"edem/core/internal/stream"
)

const (
	states  = 3 * 2 * 2
	leans   = 5     // the actions that are bids
	abstain = leans // the action that is none
	actions = leans + 1

	exploring = 0.2  // the share of bids made at random
	memory    = 0.99 // the weight that experience keeps from one epoch to the next
)

// State is what a learner sees when it bids.
type State struct {
	Trend int  // −1, 0 or 1: how the value moved in the last epoch
	Stale bool // the home has been listed for over half an epoch
	Busy  bool // the last epoch had more winners than usual
}

func (s State) index() int {
	i := (s.Trend + 1) * 4
	if s.Stale {
		i += 2
	}
	if s.Busy {
		i++
	}
	return i
}

// Move is a choice of how to bid. The zero Move is none.
type Move struct {
	state, action uint8
	random, made  bool
}

// Lean returns how far a move bids from the learner's estimate: from −1 to 1, in units of σ.
func (m Move) Lean() float64 { return float64(float64(int(m.action)-leans/2) / (leans / 2)) }

// Abstains reports whether the move is not to bid at all. It then has no Lean.
func (m Move) Abstains() bool { return m.action == abstain }

// Score is what some bids earned, in shares of the prices paid. A bid that lost earned nothing.
type Score struct{ Bids, Earned float64 }

// PerBid returns the mean reward, which is 0 before any bid.
func (s Score) PerBid() float64 {
	if s.Bids == 0 {
		return 0
	}
	return s.Earned / s.Bids
}

// Table is the experience that a market's learners pool. A bid's reward is the return on buying
// at that bid and selling at the value some epochs later, so it is a contextual bandit.
type Table struct {
	scores         [states][actions]Score
	lots           []lot // a ring, one for each epoch of holding
	current        int
	allowed        int   // the first so many actions
	Chosen, Random Score // since tick 0
}

// lot is one epoch's bids, until what they bought is sold.
type lot struct {
	level  float64 // the natural logarithm of the value during that epoch
	trades [2][states][actions]trades
}

type trades struct {
	bids, bought float64
	homes        float64 // how many homes that bought, at one unit of value spent on each purchase
}

// NewTable returns a table without experience, for homes that are held so many epochs.
func NewTable(holding int, mayAbstain bool) Table {
	t := Table{lots: make([]lot, holding), allowed: leans}
	if mayAbstain {
		t.allowed = actions
	}
	return t
}

// Best returns the move that has earned most in a state. Ties go to the plainest bid, but a
// learner who may abstain does so unless some bid has paid.
func (t *Table) Best(s State) Move {
	scores, best := &t.scores[s.index()], leans/2
	if t.allowed > abstain {
		best = abstain
	}
	for action, score := range scores[:leans] {
		if score.PerBid() > scores[best].PerBid() {
			best = action
		}
	}
	return Move{state: uint8(s.index()), action: uint8(best), made: true}
}

// Choose picks how to bid: mostly the best so far, and sometimes at random.
func (t *Table) Choose(s State, rand *stream.Stream) Move {
	m := t.Best(s)
	if rand.Unit() < exploring {
		m.action, m.random = uint8(rand.Below(t.allowed)), true
	}
	t.tradesOf(m).bids++
	return m
}

func (t *Table) tradesOf(m Move) *trades {
	kind := 0
	if m.random {
		kind = 1
	}
	return &t.lots[t.current].trades[kind][m.state][m.action]
}

// Bought notes that a move won a home, at a multiple of the value during this epoch.
func (t *Table) Bought(m Move, price float64) {
	if m.made {
		trade := t.tradesOf(m)
		trade.bought, trade.homes = trade.bought+1, trade.homes+1/price
	}
}

// EndEpoch sells the oldest lot and learns from it. It takes the natural logarithms of the value
// during the epoch and after it.
func (t *Table) EndEpoch(during, after float64) {
	t.lots[t.current].level = during
	t.current = (t.current + 1) % len(t.lots)
	sold := &t.lots[t.current]
	growth := portable.Exp(min(after-sold.level, 100))
	for state := range states {
		for action := range actions {
			score := &t.scores[state][action]
			*score = Score{float64(score.Bids * memory), float64(score.Earned * memory)}
			for kind, total := range [...]*Score{&t.Chosen, &t.Random} {
				trade := sold.trades[kind][state][action]
				earned := float64(trade.homes*growth) - trade.bought
				*score = Score{score.Bids + trade.bids, score.Earned + earned}
				*total = Score{total.Bids + trade.bids, total.Earned + earned}
			}
		}
	}
	*sold = lot{}
}
