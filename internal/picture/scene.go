package picture

import (
	"slices"

	"edem/core"
)

const (
	trailLength = 4    // steps
	mostTrails  = 2000 // buyers; more are drawn too small for a trail to show
)

// scene is a snapshot, and the way each buyer came.
type scene struct {
	core.Snapshot
	of          *core.Simulation
	description *core.Description

	trails, spare []trail // one for each buyer, or none
	shading       *shading
	town          town
	figure        float64 // the market's one big number
	move          move
}

// trail holds steps rather than places, so that it cannot streak across the map's wrap.
type trail struct {
	id, x, y         int
	heading, earlier float64
	steps            [trailLength]struct{ dx, dy int8 } // newest first
	known            int
}

func (s *scene) take(r *Run) {
	follows := r.Sim == s.of && r.Sim.Tick() == s.Tick+1
	level, figure := s.Level, s.figure
	r.Sim.Snapshot(&s.Snapshot)
	r.row = r.Sim.Row(r.row[:0])
	s.of, s.description, s.shading, s.figure = r.Sim, &r.description, nil, r.row[r.column(r.description.Column)]
	if follows {
		s.noteMove(level, figure)
	} else {
		s.trails, s.move = s.trails[:0], move{}
	}
	old := s.trails
	s.trails, s.spare = s.spare[:0], old
	if len(s.Buyers) > mostTrails {
		return
	}
	for _, buyer := range s.Buyers {
		for len(old) > 0 && old[0].id < buyer.ID {
			old = old[1:]
		}
		next := trail{id: buyer.ID, x: buyer.X, y: buyer.Y, heading: buyer.Heading, earlier: buyer.Heading}
		if len(old) > 0 && old[0].id == buyer.ID {
			next.follow(&old[0], s.Width, s.Height)
		}
		s.trails = append(s.trails, next)
	}
}

func (t *trail) follow(before *trail, width, height int) {
	dx, nearX := stride(before.x, t.x, width)
	dy, nearY := stride(before.y, t.y, height)
	if !nearX || !nearY {
		return
	}
	copy(t.steps[1:], before.steps[:])
	t.steps[0].dx, t.steps[0].dy = dx, dy
	t.earlier, t.known = before.heading, min(before.known+1, trailLength)
}

// stride returns the step between neighbours on a ring, and whether they are neighbours.
func stride(from, to, size int) (step int8, near bool) {
	switch to - from {
	case 0:
		return 0, true
	case 1, 1 - size:
		return 1, true
	case -1, size - 1:
		return -1, true
	}
	return 0, false
}

// position returns the middle of an agent, in homes from the south-west corner, a phase of the
// way through the latest tick.
func (s *scene) position(id int, phase float64) (x, y float64, ok bool) {
	if i, found := slices.BinarySearchFunc(s.Buyers, id, func(buyer core.Buyer, id int) int { return buyer.ID - id }); found {
		x, y = s.glide(i, phase)
		return x, y, true
	}
	if i, found := slices.BinarySearchFunc(s.Sellers, id, func(seller core.Seller, id int) int { return seller.ID - id }); found {
		return float64(s.Sellers[i].X) + 0.5, float64(s.Sellers[i].Y) + 0.5, true
	}
	return 0, 0, false
}

func (s *scene) glide(i int, phase float64) (x, y float64) {
	buyer := &s.Buyers[i]
	// Each buyer keeps to its own part of a plot, so that two on one plot both show.
	x, y = float64(buyer.X)+0.5+float64(buyer.ID%5-2)*0.06, float64(buyer.Y)+0.5+float64(buyer.ID%3-1)*0.1
	if i < len(s.trails) && s.trails[i].known > 0 {
		x -= float64(s.trails[i].steps[0].dx) * (1 - phase)
		y -= float64(s.trails[i].steps[0].dy) * (1 - phase)
	}
	return x, y
}
