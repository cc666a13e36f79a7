package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// districtSpan is the widest ratio that sizes cover at first where homes differ. A market that asks for
// more has its colours cover less again, so that the differences show.
const districtSpan = 4

// shading is an overlay's values at one tick. Homes without a value stay plain.
type shading struct {
	overlay string
	scale   plot.Scale
	levels  bool        // the values are the homes' levels
	classes []string    // that the values stand for, if they are no amounts
	alarm   string      // what values above the scale are, if they are marked
	reach   float64     // the level at which a home is swollen to the full
	all     float64     // the level that all homes share
	each    []float32   // or a value for each home
	marks   []mark      // or values for some
	marked  map[int]int // the place in marks of the home at y*width+x
}

type mark struct {
	x, y  int
	value float64
}

// at returns the value of the home at y*width+x, if it has one.
func (sh *shading) at(home int) (value float64, has bool) {
	if sh.each != nil {
		value = float64(sh.each[home])
		return value, !math.IsNaN(value)
	}
	if i, has := sh.marked[home]; has {
		return sh.marks[i].value, true
	}
	return 0, false
}

// steep puts a level between −1 and 1. It is steepest near 0, so that the start of a bubble shows.
func steep(level, reach float64) float64 {
	return math.Copysign(math.Sqrt(min(1, math.Abs(level)/reach)), level)
}

// levelColour is strong from the first, as the bubbles that it fills are small then.
func (sh *shading) levelColour(t *plot.Theme, level float64) paint.Colour {
	share := steep(level, sh.scale.High)
	return t.Diverging(math.Copysign(0.3, share) + 0.7*share)
}

func (sh *shading) alarmed(value float64) bool { return sh.alarm != "" && value > sh.scale.High }

// lawn fades as the homes take on a colour, which green would muddy.
func (sh *shading) lawn(t *plot.Theme, level float64) paint.Colour {
	if !sh.levels {
		return t.Lawn.Toward(t.Background, 0.6)
	}
	return t.Lawn.Toward(t.Background.Toward(sh.levelColour(t, level), 0.14), 2.6*math.Abs(steep(level, sh.reach))-0.2)
}

func (sh *shading) colour(t *plot.Theme, value float64) paint.Colour {
	switch {
	case sh.levels:
		return sh.levelColour(t, value)
	case sh.alarmed(value):
		return t.Danger
	case sh.classes != nil:
		// The first class is the usual one, and stays quiet. The others have the colours of a chart's next lines.
		colours := [...]paint.Colour{t.Home, t.Series[plot.Blue], t.Series[plot.Green], t.Series[plot.Purple]}
		return colours[int(max(0, value))%len(colours)]
	}
	return sh.scale.Colour(t, value)
}

// shade returns an overlay's values, which are worked out once for each tick shown.
func (s *scene) shade(id string) *shading {
	o := s.description.OverlayOrUsual(id)
	if s.shading != nil && s.shading.overlay == o.ID {
		return s.shading
	}
	sh := &shading{overlay: o.ID, levels: o.ID == shown.LevelOverlay, reach: s.reach()}
	switch o.ID {
	case shown.LevelOverlay:
		if len(s.HomeLevels) == 0 {
			sh.all = s.Level
		} else {
			sh.each = s.HomeLevels
			if o.Span > districtSpan {
				o.Span = 1.5
			}
		}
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
	sh.classes, sh.alarm = o.Classes, o.Alarm
	if o.Alarm != "" {
		sh.scale = plot.CountScale(o.Title, o.Span)
	} else if o.Ratio {
		sh.scale = plot.RatioScale(o.Title, sh.largest(math.Log10(o.Span)))
	} else {
		sh.scale = plot.CountScale(o.Title, sh.largest(o.Span))
	}
	s.shading = sh
	return sh
}

// reach returns the level at which a home is swollen to the full: the market's own, or the most on the map.
func (s *scene) reach() float64 {
	levels, found := s.description.FindOverlay(shown.LevelOverlay)
	if !found || len(s.HomeLevels) > 0 && levels.Span > districtSpan {
		levels.Span = districtSpan
	}
	all := shading{all: s.Level, each: s.HomeLevels}
	return all.largest(math.Log10(levels.Span))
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

// largest returns the size of the largest finite value, or atLeast.
func (sh *shading) largest(atLeast float64) float64 {
	cover := func(value float64) {
		if size := math.Abs(value); size > atLeast && !math.IsInf(size, 0) {
			atLeast = size
		}
	}
	cover(sh.all)
	for _, value := range sh.each {
		cover(float64(value))
	}
	for _, m := range sh.marks {
		cover(m.value)
	}
	return atLeast
}
