package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// shading is an overlay's values at one tick. Homes without a value stay plain.
type shading struct {
	shown.Overlay
	all    float64     // the value of the town as a whole, or NaN
	each   []float32   // a value for each home, at y*width+x
	marks  []mark      // or values for some
	marked map[int]int // the place in marks of the home at y*width+x
}

type mark struct {
	x, y  int
	value float64
}

// heat puts log10 of a ratio between −1 and 1. It is steepest near 0, so that the start of a bubble shows, and
// it never quite arrives, so that no scale need stretch and a ratio always has the same colour.
func heat(level, span float64) float64 {
	return math.Copysign(math.Sqrt(1/(1+math.Log10(span)/math.Abs(level))), level)
}

func (sh *shading) alarmed(value float64) bool { return sh.Alarm != "" && value > sh.Span }

func class(value float64) int { return int(value) % len(classHouses) }

// colour returns that of a home with a value.
func (sh *shading) colour(t *plot.Theme, value float64) paint.Colour {
	switch {
	case math.IsNaN(value):
		return t.Home
	case sh.alarmed(value):
		return t.Home.Toward(t.Danger, 0.58)
	case sh.Classes != nil: // the first class is the usual one
		colours := [len(classHouses)]paint.Colour{t.Home, t.Series[plot.Purple], t.Series[plot.Green], t.Series[plot.Grey]}
		return t.Home.Toward(colours[class(value)], 0.45)
	case sh.Ratio:
		return t.Diverging(heat(value, sh.Span))
	}
	return t.Rising(value / sh.Span)
}

// shade returns an overlay's values, which are worked out once for each tick shown.
func (s *scene) shade(id string) *shading {
	o := s.description.OverlayOrUsual(id)
	if s.shading != nil && s.shading.ID == o.ID {
		return s.shading
	}
	sh := &shading{Overlay: o, all: math.NaN()}
	switch o.ID {
	case shown.LevelOverlay:
		sh.all, sh.each = s.Level, s.HomeLevels
	case shown.LastSaleOverlay:
		for _, sale := range s.Sales {
			sh.markAt(s, int(sale.X), int(sale.Y)).value = math.Log10(float64(sale.Price))
		}
	case shown.BestBidOverlay:
		for _, seller := range s.Sellers {
			if seller.Best > 0 && seller.Ask > 0 {
				sh.markAt(s, seller.X, seller.Y).value = math.Log10(seller.Best / seller.Ask)
			}
		}
	case shown.WaitOverlay:
		for _, seller := range s.Sellers {
			sh.markAt(s, seller.X, seller.Y).value = float64(s.Tick - seller.Listed)
		}
	case shown.TrafficOverlay:
		for _, bid := range s.Bids {
			sh.markAt(s, int(bid.X), int(bid.Y)).value++
		}
	default:
		if i := slices.IndexFunc(s.Layers, func(l core.Layer) bool { return l.ID == o.ID }); i >= 0 {
			sh.each = s.Layers[i].Values
		}
	}
	if !o.Ratio && o.Alarm == "" && o.Classes == nil {
		sh.Span = plot.RoundStep(sh.largest())
	}
	s.shading = sh
	return sh
}

// markAt returns a home's mark, which it makes if there is none.
func (sh *shading) markAt(s *scene, x, y int) *mark {
	if sh.marked == nil {
		sh.marked = make(map[int]int, max(len(s.Sellers), len(s.Bids)/2))
	}
	i, known := sh.marked[y*s.Width+x]
	if !known {
		i, sh.marks = len(sh.marks), append(sh.marks, mark{x: x, y: y})
		sh.marked[y*s.Width+x] = i
	}
	return &sh.marks[i]
}

// largest returns the largest finite value, or the span if that is more.
func (sh *shading) largest() float64 {
	most := sh.Span
	for _, value := range sh.each {
		if value > float32(most) && value <= math.MaxFloat32 {
			most = float64(value)
		}
	}
	for _, m := range sh.marks {
		most = max(most, m.value)
	}
	return most
}
