package picture

import (
	"edem/internal/logo"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

var upright = paint.Point{Y: -1}

// A design is a kind of house. All stand on one line, and differ only so that a street is no wallpaper.
type design struct{ walls, roof *paint.Sprite }

var designs = func() []design {
	built := func(walls, roof paint.Shape, door float64) design {
		return design{walls.Less(paint.Box(door-0.17, 0.38, door+0.17, 1)).Sprite(), roof.Grown(0.06).Sprite()}
	}
	gable, chimney := paint.Polygon(0, -0.85, 0.9, 0.02, -0.9, 0.02), paint.Box(0.42, -0.72, 0.58, -0.2)
	return []design{
		built(paint.Box(-0.7, 0, 0.7, 0.86), gable, 0),
		built(paint.Box(-0.7, 0, 0.7, 0.86), gable.And(chimney), -0.25),
		built(paint.Box(-0.88, 0, 0.88, 0.86), paint.Polygon(-0.55, -0.5, 0.55, -0.5, 1, 0.08, -1, 0.08), 0.35),
		built(paint.Box(-0.55, -0.4, 0.55, 0.86), paint.Polygon(0, -1, 0.7, -0.36, -0.7, -0.36), 0),
		built(paint.Box(-0.85, 0, 0.9, 0.86),
			paint.Polygon(-0.35, -0.8, 0.2, -0.25, 0.85, -0.25, 1, 0.12, -1, 0.12, -1, -0.1), -0.35),
	}
}()

// swellSteps is how many sizes a home's value takes on either side of its worth.
const swellSteps = 14

// bubbles go from the outline of a house to a ball.
var bubbles = func() (sprites [swellSteps + 1]*paint.Sprite) {
	ball := paint.Disc(0, 0, 0.96)
	for step := range sprites {
		round := 0.2 + 1.6*float64(step)/swellSteps
		if round > 1 { // the rest are one sprite, to spare the atlas
			sprites[step] = sprites[step-1]
			continue
		}
		between := func(x, y float64) float64 { return logo.House(x, y)*(1-round) + ball(x, y)*round }
		sprites[step] = paint.Shape(between).Glass(0.3)
	}
	return sprites
}()

var (
	house  = logo.House.Less(paint.Box(-0.17, 0.28, 0.17, 1)).Sprite()
	frame  = logo.House.Rim(0.2).Sprite()
	solid  = logo.House.Sprite()
	marked = plot.Outlined(logo.House, 0.16)
	tree   = paint.Disc(0, 0, 0.9).Sprite()
	crane  = paint.Stroke(0.13, -0.6, 0.95, -0.6, -0.95).
		And(paint.Stroke(0.13, -0.95, -0.68, 0.9, -0.68), paint.Stroke(0.07, -0.6, -0.95, 0.6, -0.68, 0.6, -0.25)).Sprite()

	body     = paint.Polygon(-0.2, 0, 0.2, 0, 0.3, 0.72, -0.3, 0.72).Grown(0.17)
	head     = paint.Disc(0, -0.56, 0.31)
	person   = plot.Outlined(body.And(head), 0.14)
	follower = plot.Outlined(body.Less(paint.Disc(0, 0.34, 0.17)).And(paint.Box(-0.22, -0.78, 0.22, -0.38).Grown(0.08)), 0.14)
	// A winner holds up a paddle, as at an auction.
	paddle  = plot.Outlined(paint.Disc(0.72, -0.56, 0.34).And(paint.Stroke(0.08, 0.66, -0.3, 0.52, 0.14)), 0.08)
	hardHat = plot.Outlined(paint.Disc(0, -0.62, 0.4).Less(paint.Box(-1, -0.62, 1, 1)).
		And(paint.Stroke(0.13, -0.48, -0.62, 0.48, -0.62)), 0.07)

	// A sign stands to the right of its home, at the middle of the sprite.
	signBoard   = paint.Box(0.12, -0.92, 0.98, -0.42).Grown(0.03)
	signFace    = signBoard.Sprite()
	signPost    = signBoard.Grown(0.11).And(paint.Stroke(0.12, 0.55, -0.35, 0.55, 0.36)).Sprite()
	listed      = plot.Outlined(logo.House.Less(paint.Box(-0.17, 0.28, 0.17, 1)).Placed(0, 0, 0.47), 0.11)
	realtorFlag = paint.Polygon(0.62, -0.2, 1.1, 0.02, 0.62, 0.24).Grown(0.04).Sprite()
)

var buyerTokens = [...]plot.Token{shown.Walker: person, shown.Follower: follower, shown.HardHat: person}

var (
	windows    = paint.Box(-0.3, -0.45, 0.3, -0.15).And(paint.Box(-0.3, 0.15, 0.3, 0.45))
	classMarks = [...]plot.Token{
		marked,
		plot.Outlined(paint.Box(-0.62, -0.8, 0.62, 0.8).Less(windows), 0.16),
		plot.Outlined(paint.Polygon(0, -1, 1, 0, 0, 1, -1, 0), 0.16),
		plot.Outlined(paint.Disc(0, 0, 0.8).Rim(0.36), 0.16),
	}
	// sunken is a home under water.
	sunken = plot.Outlined(logo.House.Less(paint.Stroke(0.2, -1, 0.3, -0.5, 0.05, 0, 0.3, 0.5, 0.05, 1, 0.3)), 0.16)
	cross  = plot.Outlined(paint.Stroke(0.36, -0.6, -0.6, 0.6, 0.6).And(paint.Stroke(0.36, -0.6, 0.6, 0.6, -0.6)), 0.14)
)
