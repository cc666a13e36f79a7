package plot

import "edem/internal/paint"

// Theme is a set of colours. Those of the page and its controls are also in site/app.css.
type Theme struct {
	Dark bool

	Background, Surface, Line paint.Colour // the page, a card on it, and their edges
	Text, Muted               paint.Colour
	Accent, OnAccent          paint.Colour // what is chosen or comes first
	Danger                    paint.Colour

	Home          paint.Colour // of which the overlay says nothing, and the middle of a ramp
	Winner, Guide paint.Colour
	Series        [7]paint.Colour // after Okabe and Ito's, which the colour-blind can tell apart

	diverging, rising []paint.Colour // of homes, and so pale that agents stand out on them
	heat              []paint.Colour // like diverging, but free to go deeper, as no agents stand on it
}

// Light is the theme for a lit room.
var Light = &Theme{
	Background: paint.RGB(0xfbfaf7), Surface: paint.RGB(0xffffff), Line: paint.RGB(0xe2dfd7),
	Text: paint.RGB(0x1c2433), Muted: paint.RGB(0x5f6878),
	Accent: paint.RGB(0x1d62c4), OnAccent: paint.RGB(0xffffff), Danger: paint.RGB(0xb3261e),
	Home: paint.RGB(0xe3dfd3), Winner: paint.RGB(0xf2a900), Guide: paint.RGB(0x8440b0),
	Series:    [7]paint.Colour(Colours(0x1d62c4, 0xcc440c, 0x1b7f5f, 0x8440b0, 0xd99700, 0x56b4e9, 0x5f6878)),
	diverging: Colours(0x7fb5c4, 0xb9d5da, 0xe3dfd3, 0xf5d5be, 0xf1b590),
	rising:    Colours(0xdbe2cf, 0xbfd6c2, 0x96c2b5),
	heat:      Colours(0x0a3a70, 0x2b7bba, 0x74afd6, 0xc6dbef, 0xf7f5f0, 0xfdd9a8, 0xf59e56, 0xd55e1e, 0x7f2704),
}

// Dark is the theme for a dim one.
var Dark = &Theme{
	Dark:       true,
	Background: paint.RGB(0x11161d), Surface: paint.RGB(0x1a212b), Line: paint.RGB(0x323c49),
	Text: paint.RGB(0xe9edf2), Muted: paint.RGB(0x9da8b6),
	Accent: paint.RGB(0x6fb0ff), OnAccent: paint.RGB(0x0d1620), Danger: paint.RGB(0xff9a8f),
	Home: paint.RGB(0x323a46), Winner: paint.RGB(0xf7b928), Guide: paint.RGB(0xcf9df0),
	Series:    [7]paint.Colour(Colours(0x6fb0ff, 0xff8f52, 0x45d6a3, 0xcf9df0, 0xf7b928, 0x3f86c9, 0x9da8b6)),
	diverging: Colours(0x1f6478, 0x284b5a, 0x323a46, 0x54403a, 0x7d452b),
	rising:    Colours(0x2d4046, 0x2a5a54, 0x2f7d6b),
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

// Diverging runs from teal at −1 through the colour of a plain home to orange at 1.
func (t *Theme) Diverging(v float64) paint.Colour { return Along(t.diverging, 0.5+v/2) }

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
