package plot

import (
	"math"

	"edem/internal/paint"
)

// Theme is a set of colours. Those of the page and its controls are also in site/app.css.
type Theme struct {
	Dark bool

	Background, Surface, Line paint.Colour // the page, a card on it, and their edges
	Text, Muted               paint.Colour
	Accent, OnAccent          paint.Colour // what is chosen or comes first
	Danger                    paint.Colour

	Ground, Home        paint.Colour // the streets of the map, and the middle of a ramp
	Lawn, Tree          paint.Colour
	Wall, Roof          paint.Colour // of a home of which the overlay says nothing
	Winner, Sale, Guide paint.Colour
	Series              [7]paint.Colour // after Okabe and Ito's, which the colour-blind can tell apart

	diverging, rising []paint.Colour
	heat              []paint.Colour // like diverging, but free to go deeper, as no agents stand on it
}

// Light is the theme for a lit room.
var Light = &Theme{
	Background: paint.RGB(0xf3f2ee), Surface: paint.RGB(0xffffff), Line: paint.RGB(0xdcdad3),
	Text: paint.RGB(0x1c2430), Muted: paint.RGB(0x59626f),
	Accent: paint.RGB(0x1560a8), OnAccent: paint.RGB(0xffffff), Danger: paint.RGB(0xb3261e),
	Ground: paint.RGB(0xfbfaf5), Home: paint.RGB(0xd6d3c8),
	Lawn: paint.RGB(0xc9deb4), Tree: paint.RGB(0x8fb97c), Wall: paint.RGB(0xfffefa), Roof: paint.RGB(0x858d99),
	Winner: paint.RGB(0xffc933), Sale: paint.RGB(0xb98300), Guide: paint.RGB(0xa8479a),
	Series:    [7]paint.Colour(Colours(0x1560a8, 0xd55e00, 0x00875f, 0xa8479a, 0xd9a400, 0x56b4e9, 0x59626f)),
	diverging: Colours(0x3b82c4, 0x8fbbdf, 0xd6d3c8, 0xf2b183, 0xe0682f),
	rising:    Colours(0xf1e3a1, 0x8fcf9f, 0x3fa3ae, 0x3c62a6),
	heat:      Colours(0x0a3a70, 0x2b7bba, 0x74afd6, 0xc6dbef, 0xf7f5f0, 0xfdd9a8, 0xf59e56, 0xd55e1e, 0x7f2704),
}

// Dark is the theme for a dim one.
var Dark = &Theme{
	Dark:       true,
	Background: paint.RGB(0x11161d), Surface: paint.RGB(0x1a212b), Line: paint.RGB(0x323c49),
	Text: paint.RGB(0xe9edf2), Muted: paint.RGB(0x9da8b6),
	Accent: paint.RGB(0x74b6f2), OnAccent: paint.RGB(0x0d1620), Danger: paint.RGB(0xff9a8f),
	Ground: paint.RGB(0x2a333f), Home: paint.RGB(0x3a4452),
	Lawn: paint.RGB(0x122120), Tree: paint.RGB(0x245040), Wall: paint.RGB(0x9ba5b1), Roof: paint.RGB(0x566476),
	Winner: paint.RGB(0xffd24d), Sale: paint.RGB(0xffd24d), Guide: paint.RGB(0xe49ad8),
	Series:    [7]paint.Colour(Colours(0x74b6f2, 0xff9a52, 0x45d6a3, 0xe49ad8, 0xf0d95c, 0x3f86c9, 0x9da8b6)),
	diverging: Colours(0x5aa9ee, 0x3f7db5, 0x3a4452, 0xc07a48, 0xff9147),
	rising:    Colours(0x3f4f8c, 0x2f869b, 0x58b885, 0xe3dc6a),
	heat:      Colours(0xa8d4fa, 0x5aa9ee, 0x3f7db5, 0x3a4452, 0xc07a48, 0xff9147, 0xffc896),
}

// ThemeFor returns Dark or Light.
func ThemeFor(dark bool) *Theme {
	if dark {
		return Dark
	}
	return Light
}

// The places of the colours in a theme's Series.
const (
	Blue = iota
	Orange
	Green
	Purple
	Yellow
	Sky
	Grey
)

// Colours returns the opaque colours 0xRRGGBB.
func Colours(hex ...uint32) []paint.Colour {
	list := make([]paint.Colour, len(hex))
	for i, h := range hex {
		list[i] = paint.RGB(h)
	}
	return list
}

// Diverging runs from blue at −1 through the colour of a plain home to orange at 1. It is
// steepest near 0, so that the start of a move shows.
func (t *Theme) Diverging(v float64) paint.Colour {
	size := min(1, math.Abs(v))
	return Along(t.diverging, 0.5+math.Copysign(0.5*size*(1.7-0.7*size), v))
}

// Rising runs from 0 to 1, away from the colour of the ground.
func (t *Theme) Rising(v float64) paint.Colour { return Along(t.rising, v) }

// Along returns the colour at a share of the way through evenly spaced stops.
func Along(stops []paint.Colour, share float64) paint.Colour {
	if !(share > 0) {
		return stops[0]
	}
	at := min(1, share) * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	return stops[i].Toward(stops[i+1], at-float64(i))
}

// Small is the font of legends and axes.
func (t *Theme) Small() paint.Font { return paint.Font{Size: 12, Colour: t.Muted} }

// FontOn returns a font that reads well on a colour.
func FontOn(background paint.Colour, size float64) paint.Font {
	if background.Light() {
		return paint.Font{Size: size, Bold: true, Colour: Light.Text}
	}
	return paint.Font{Size: size, Bold: true, Colour: Light.Surface}
}
