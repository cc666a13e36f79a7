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
	levels  bool            // the values are the homes' levels
	classes []string        // that the values stand for, if they are no amounts
	alarm   string          // what values above the scale are, if they are marked
	reach   float64         // the level at which a home is swollen to the full
	all     float64         // the value that all homes share, or NaN
	each    []float32       // or a value for each home
	marks   []mark          // or values for some
	marked  map[int]float64 // the same, at y*width+x
}

type mark struct {
	x, y  int
	value float64
}

// at returns the value of the home at y*width+x, if each has its own.
func (sh *shading) at(home int) (value float64, has bool) {
	if sh.each == nil {
		return 0, false
	}
	value = float64(sh.each[home])
	return value, !math.IsNaN(value)
}

// of is at for a home that may have a mark instead.
func (sh *shading) of(home int) (value float64, has bool) {
	if sh.marks == nil {
		return sh.at(home)
	}
	value, has = sh.marked[home]
	return value, has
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
func (s *scene) shade(name string) *shading {
	o := s.description.OverlayOrUsual(name)
	if s.shading != nil && s.shading.overlay == o.ID {
		return s.shading
	}
	sh := &shading{overlay: o.ID, all: math.NaN(), levels: o.ID == shown.LevelOverlay, reach: s.reach()}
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
		sh.marks = gather(s.Sales, func(sale *core.Sale, _ float64) (int16, int16, float64) {
			return sale.X, sale.Y, math.Log10(float64(sale.Price))
		})
	case shown.BestBidOverlay:
		for _, seller := range s.Sellers {
			if seller.Best > 0 && seller.Ask > 0 {
				sh.marks = append(sh.marks, mark{seller.X, seller.Y, math.Log10(seller.Best / seller.Ask)})
			}
		}
	case shown.WaitOverlay:
		for _, seller := range s.Sellers {
			sh.marks = append(sh.marks, mark{seller.X, seller.Y, float64(s.Tick - seller.Listed)})
		}
	case shown.TrafficOverlay:
		sh.marks = gather(s.Bids, func(bid *core.Bid, count float64) (int16, int16, float64) {
			return bid.X, bid.Y, count + 1
		})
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
	sh.marked = make(map[int]float64, len(sh.marks))
	for _, m := range sh.marks {
		sh.marked[m.y*s.Width+m.x] = m.value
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

// gather makes one mark for each home at which something happened; value also sees the mark so far.
func gather[Event any](events []Event, value func(*Event, float64) (x, y int16, v float64)) []mark {
	var marks []mark
	index := make(map[int32]int, len(events)/2)
	for i := range events {
		x, y, _ := value(&events[i], 0)
		home := int32(y)<<16 | int32(x)
		at, known := index[home]
		if !known {
			at, marks = len(marks), append(marks, mark{x: int(x), y: int(y)})
			index[home] = at
		}
		_, _, marks[at].value = value(&events[i], marks[at].value)
	}
	return marks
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
