package picture

import (
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

var upright = paint.Point{Y: -1}

var (
	gabled = paint.Polygon(0, -0.88, 0.8, -0.14, 0.8, 0.78, -0.8, 0.78, -0.8, -0.14).Grown(0.1)
	house  = gabled.Sprite()
	// sunken is a home under water.
	sunken = gabled.Less(paint.Stroke(0.26, -1, 0.4, -0.5, 0.12, 0, 0.4, 0.5, 0.12, 1, 0.4)).Sprite()
	// classHouses go with an overlay's classes, so that colour is not all that tells them apart.
	classHouses = [...]*paint.Sprite{
		house, paint.Box(-0.5, -0.95, 0.5, 0.78).Grown(0.1).Sprite(), gabled.Rim(0.42).Sprite(), paint.Disc(0, 0, 0.85).Rim(0.4).Sprite(),
	}

	film  = paint.Disc(0, 0, 1).Glass(0.74)
	gleam = paint.Arc(0.08, 0.76, -66, -24).Sprite()
	cross = plot.Outlined(paint.Stroke(0.36, -0.6, -0.6, 0.6, 0.6).And(paint.Stroke(0.36, -0.6, 0.6, 0.6, -0.6)), 0.2)

	brim = paint.Stroke(0.3, -0.8, 0.4, 0.8, 0.4)
	flag = paint.Stroke(0.16, 0, 0, 0, -1.1).And(paint.Polygon(0, -1.2, 1.05, -0.85, 0, -0.5))
	gaps = paint.Box(-0.3, -2, 0.3, 2).And(paint.Box(-2, -0.3, 2, 0.3))
)

// looks are the shapes of agents.
var looks = [...]plot.Token{
	shown.Walker:      plot.Outlined(paint.Disc(0, 0, 0.62), 0.2),
	shown.Follower:    plot.Outlined(paint.Polygon(0, -0.8, 0.8, 0, 0, 0.8, -0.8, 0).Grown(0.03), 0.2),
	shown.HardHat:     plot.Outlined(paint.Disc(0, 0.1, 0.7).Less(paint.Box(-1, 0.45, 1, 1)).And(brim), 0.2),
	shown.Sign:        {Body: house},
	shown.FlaggedSign: {Body: gabled.Placed(0, 0.25, 0.74).And(flag).Sprite()},
	shown.Site:        {Body: paint.Box(-0.9, -0.9, 0.9, 0.9).Rim(0.24).Less(gaps).Sprite()},
}
