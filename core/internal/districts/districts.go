// Package districts gives each home a value of its own: fair values that vary over the map, and
// winning bids that move only the homes around them. Everything here is relative to the mean
// home, which the market keeps.
package districts

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
)

// maxHeat bounds how far a home can part from the rest, so that ratios of homes fit a float32.
const maxHeat = 1e12

// Map holds the homes, at y·width+x.
type Map struct {
	width, height int
	fair          []float64   `copy:"shared"` // over the mean fair value
	reach         []Neighbour `copy:"shared"`
	heat          []float64   // value over fair value, up to a common factor; nil while homes move together
	meanHeat      float64     // weighted by fair value

	pulls    []pull `copy:"-"` // by home; all zero between epochs
	touched  []int
	extremes *Extremes // nil when out of date
}

// Neighbour is a home within reach of a comp.
type Neighbour struct {
	DX, DY int
	Weight float64 // 1 at the comp, and less with distance
}

type pull struct{ weight, heat float64 }

// Layout is what a map is made from.
type Layout struct {
	market.Map
	Seed       int
	FairSpread float64 // percent
	CompRadius int     // homes
}

// New returns a map on which every home is at its fair value.
func New(c Layout) *Map {
	m := &Map{width: c.Width, height: c.Height, fair: FairValues(c), meanHeat: 1}
	if c.CompRadius == 0 {
		return m
	}
	m.heat = slices.Repeat([]float64{1}, len(m.fair))
	m.reach = Reach(c.Map, c.CompRadius)
	return m
}

// Reach returns the homes within a radius of any one, row by row.
func Reach(size market.Map, radius int) (reach []Neighbour) {
	// On a small map, the shortest way round the torus reaches each home once.
	for dy := -min(radius, (size.Height-1)/2); dy <= min(radius, size.Height/2); dy++ {
		for dx := -min(radius, (size.Width-1)/2); dx <= min(radius, size.Width/2); dx++ {
			if distance := math.Sqrt(float64(dx*dx + dy*dy)); distance <= float64(radius) {
				reach = append(reach, Neighbour{dx, dy, 1 - distance/float64(radius+1)})
			}
		}
	}
	return reach
}

func (m *Map) address(home world.Home) int { return int(home.Y)*m.width + int(home.X) }

// Fair returns a home's fair value over the mean fair value.
func (m *Map) Fair(home world.Home) float64 { return m.fair[m.address(home)] }

// Heat returns a home's ratio of value to fair value, over that of the whole market.
func (m *Map) Heat(home world.Home) float64 { return m.heatAt(m.address(home)) }

func (m *Map) heatAt(at int) float64 {
	if m.heat == nil {
		return 1
	}
	return m.heat[at] / m.meanHeat
}

// AddComp notes a winning bid, as a multiple of its home's value, for the next Revalue.
func (m *Map) AddComp(home world.Home, ratio float64) {
	if m.pulls == nil {
		m.pulls = make([]pull, len(m.heat))
	}
	heat := ratio * m.heat[m.address(home)]
	for _, n := range m.reach {
		at := (int(home.Y)+n.DY+m.height)%m.height*m.width + (int(home.X)+n.DX+m.width)%m.width
		p := &m.pulls[at]
		if p.weight == 0 {
			m.touched = append(m.touched, at)
		}
		p.weight, p.heat = p.weight+n.Weight, p.heat+float64(n.Weight*heat)
	}
}

// Revalue sets each home near a comp to the weighted mean of its comps. Weights that add up to
// less than 1 leave the rest to its old value. It returns the factor by which the mean home moved.
func (m *Map) Revalue() float64 {
	before, change := m.meanHeat, 0.0
	for _, at := range m.touched {
		p, old := m.pulls[at], m.heat[at]
		heat := (p.heat + float64(max(0, 1-p.weight)*old)) / max(1, p.weight)
		m.heat[at], m.pulls[at] = min(max(heat, 1/maxHeat), maxHeat), pull{}
		change += float64((m.heat[at] - old) * m.fair[at])
	}
	m.touched, m.extremes = m.touched[:0], nil
	m.meanHeat += change / float64(len(m.heat))
	ratio := m.meanHeat / before
	if m.meanHeat > 256 || m.meanHeat < 1./256 {
		m.recentre()
	}
	return ratio
}

// recentre brings the mean heat back to about 1, and sums it afresh.
func (m *Map) recentre() {
	sum := 0.0
	for at := range m.heat {
		m.heat[at] /= m.meanHeat
		sum += float64(m.heat[at] * m.fair[at])
	}
	m.meanHeat = sum / float64(len(m.heat))
}

// Extremes are the ends of the map's range.
type Extremes struct {
	Coldest, Hottest  float64 // log10 of Heat
	Cheapest, Dearest float64 // value, over the mean home's
}

// Extremes looks at every home, but at most once an epoch.
func (m *Map) Extremes() Extremes {
	if m.extremes != nil {
		return *m.extremes
	}
	e := Extremes{math.Inf(1), 0, math.Inf(1), 0}
	for at, fair := range m.fair {
		heat := m.heatAt(at)
		e = Extremes{min(e.Coldest, heat), max(e.Hottest, heat), min(e.Cheapest, fair*heat), max(e.Dearest, fair*heat)}
	}
	m.extremes = &Extremes{portable.Log10(e.Coldest), portable.Log10(e.Hottest), e.Cheapest, e.Dearest}
	return *m.extremes
}

// Levels appends Snapshot.HomeLevels for a market at this level.
func (m *Map) Levels(dst []float32, level float64) []float32 {
	for _, heat := range m.heat {
		dst = append(dst, float32(level+portable.Log10(heat/m.meanHeat)))
	}
	return dst
}
