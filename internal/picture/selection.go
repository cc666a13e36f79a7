package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
)

// Selection is an agent, a home or, when zero, nothing.
type Selection struct {
	Agent int
	Home  bool
	X, Y  int
}

// Inspected returns the future in which things are selected.
func (n *Stage) Inspected() *Run {
	if n.InOriginal && n.Original != nil {
		return n.Original
	}
	return n.Run
}

// Pick returns what a tap selects, and turns to the future whose map it is on. Each tap on one spot takes
// the next thing there: buyers, the seller, then the home.
func (n *Stage) Pick(p paint.Point) (Selection, bool) {
	if n.view.plot == 0 || !n.view.shown().Contains(n.local(p)) {
		return Selection{}, false
	}
	if inOriginal := n.originalArea.Contains(p); inOriginal != n.InOriginal {
		n.InOriginal, n.Selected = inOriginal, Selection{}
	}
	x, y, agents := n.under(p)
	if next := slices.Index(agents, n.Selected.Agent) + 1; next < len(agents) {
		return Selection{Agent: agents[next]}, true
	}
	return Selection{Home: true, X: x, Y: y}, true
}

// under returns the home at a point on screen, and the agents near it: buyers, then sellers.
func (n *Stage) under(p paint.Point) (x, y int, agents []int) {
	v := &n.view
	px, py := v.place(n.local(p))
	reach := max(0.55, 9/v.plot) // a fingertip is wider than a small plot
	for i, buyer := range n.Inspected().scene.Buyers {
		if bx, by := n.Inspected().scene.glide(i, n.Phase); math.Abs(bx-px) < reach && math.Abs(by-py) < reach {
			agents = append(agents, buyer.ID)
		}
	}
	for _, seller := range n.Inspected().scene.Sellers {
		if math.Abs(float64(seller.X)+0.5-px) < reach && math.Abs(float64(seller.Y)+0.5-py) < reach {
			agents = append(agents, seller.ID)
		}
	}
	return max(0, min(int(px), v.width-1)), max(0, min(int(py), v.height-1)), agents
}

// NextBuyer returns the buyer after the selected agent, round and round.
func (n *Stage) NextBuyer() Selection {
	return next(n.Inspected().scene.Buyers, n.Selected.Agent, func(b core.Buyer) int { return b.ID })
}

// NextSeller is NextBuyer for sellers.
func (n *Stage) NextSeller() Selection {
	return next(n.Inspected().scene.Sellers, n.Selected.Agent, func(s core.Seller) int { return s.ID })
}

func next[Agent any](agents []Agent, after int, id func(Agent) int) Selection {
	if len(agents) == 0 {
		return Selection{}
	}
	i := slices.IndexFunc(agents, func(agent Agent) bool { return id(agent) > after })
	return Selection{Agent: id(agents[max(0, i)])}
}

// Home returns the home at which the selected agent is, or else the first.
func (n *Stage) Home() Selection {
	x, y, _ := n.Inspected().scene.position(n.Selected.Agent, 1)
	return Selection{Home: true, X: int(x), Y: int(y)}
}

// Reveal brings what is selected into view.
func (n *Stage) Reveal() {
	n.lookAtAgent(1)
	if n.Selected.Home {
		n.camera.centre = paint.Point{X: float64(n.Selected.X) + 0.5, Y: float64(n.Selected.Y) + 0.5}
	}
}

func (n *Stage) lookAtAgent(phase float64) {
	if x, y, ok := n.Inspected().scene.position(n.Selected.Agent, phase); ok {
		n.camera.centre = paint.Point{X: x, Y: y}
	}
}

func (n *Stage) drawSelection(c *paint.Canvas, t *plot.Theme) {
	size := max(20, n.view.figure*1.6)
	if n.Selected.Home {
		around := plot.Square(n.view.home(n.Selected.X, n.Selected.Y), max(12, n.view.plot+6))
		c.Outline(around.Inset(-1.5), 6, 5, t.Surface)
		c.Outline(around, 5, 2, t.Accent)
	} else if x, y, ok := n.Inspected().scene.position(n.Selected.Agent, n.Phase); ok {
		halo := c.Stamp(plot.Ring, size)
		halo.Turned(n.view.point(x, y), paint.Point{Y: -1.12}, t.Surface)
		halo.Turned(n.view.point(x, y), upright, t.Accent)
	}
}
