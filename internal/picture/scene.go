package picture

import (
	"slices"

	"edem/core"
)

const (
	trailLength = 7    // steps
	mostTrails  = 2000 // buyers; more are drawn too small for a trail to show
)

// scene is a snapshot, and the way each buyer came.
type scene struct {
	core.Snapshot
	of          *core.Simulation
	description *core.Description

	trails, spare []trail // one for each buyer, or none
	shading       *shading
	crowd         int // about how many agents there are; it holds steady, so that their size does not twitch
}

// trail holds steps rather than places, so that it cannot streak across the map's wrap.
type trail struct {
	id, x, y int
	steps    [trailLength]struct{ dx, dy int8 } // newest first
	known    int
}

func (s *scene) take(r *Run) {
	if r.Sim != s.of || r.Sim.Tick() != s.Tick+1 {
		s.trails = s.trails[:0]
	}
	r.Sim.Snapshot(&s.Snapshot)
	s.of, s.description, s.shading = r.Sim, &r.description, nil
	if agents := len(s.Buyers) + len(s.Sellers); len(s.trails) == 0 || 3*max(agents-s.crowd, s.crowd-agents) > s.crowd {
		s.crowd = agents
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
		next := trail{id: buyer.ID, x: buyer.X, y: buyer.Y}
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
	t.known = min(before.known+1, trailLength)
}

// behind returns the way from a buyer, a phase into its latest step, to where it was so many steps back. It takes
// the mean over one step's length of the trail, which rounds the corners.
func (t *trail) behind(phase, back float64) (dx, dy float64) {
	blur := min(1, back)
	// past is the mean of how far the stretch lies beyond a point of the trail.
	past := func(point float64) float64 {
		near, far := max(0, back-blur/2-point), max(0, back+blur/2-point)
		return (far*far - near*near) / (2 * blur)
	}
	for age, step := range t.steps[:t.known] {
		end := float64(age) + phase
		share := past(max(0, end-1)) - past(end)
		dx, dy = dx-float64(step.dx)*share, dy-float64(step.dy)*share
	}
	return dx, dy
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
	if i, found := s.seller(id); found {
		return float64(s.Sellers[i].X) + 0.5, float64(s.Sellers[i].Y) + 0.5, true
	}
	return 0, 0, false
}

func (s *scene) seller(id int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Sellers, id, func(seller core.Seller, id int) int { return seller.ID - id })
}

func (s *scene) glide(i int, phase float64) (x, y float64) {
	buyer := &s.Buyers[i]
	// Buyers walk past the corners of homes, and each a little apart, so that a listing and two buyers on one plot all show.
	x, y = float64(buyer.X)+0.87+float64(buyer.ID%5-2)*0.06, float64(buyer.Y)+0.15+float64(buyer.ID%3-1)*0.1
	if i < len(s.trails) && s.trails[i].known > 0 {
		x -= float64(s.trails[i].steps[0].dx) * (1 - phase)
		y -= float64(s.trails[i].steps[0].dy) * (1 - phase)
	}
	return x, y
}
