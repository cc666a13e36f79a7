// Package icon holds the symbols on buttons. They are shapes, as fonts cannot be relied on for them.
package icon

import "edem/internal/paint"

const stroke = 0.2

var (
	hook = paint.Stroke(stroke, -0.3, -0.75, -0.75, -0.3, -0.3, 0.15).
		And(paint.Stroke(stroke, -0.7, -0.3, 0.25, -0.3, 0.55, -0.2, 0.74, 0.05, 0.74, 0.35, 0.55, 0.6, 0.25, 0.7, -0.2, 0.7))
	minus  = paint.Stroke(stroke, -0.65, 0, 0.65, 0)
	corner = paint.Stroke(stroke, -0.7, -0.3, -0.7, -0.7, -0.3, -0.7).And(paint.Stroke(stroke, -0.7, 0.3, -0.7, 0.7, -0.3, 0.7))
	half   = paint.Stroke(0.7, -0.45, 0.45, -0.2, 0.2).And(paint.Stroke(0.7, 0.45, -0.45, 0.2, -0.2)).
		Rim(0.18).Less(paint.Stroke(0.5, -0.1, 0.1, 0.1, -0.1))
)

// The icons.
var (
	Play  = paint.Polygon(-0.5, -0.65, 0.65, 0, -0.5, 0.65).Grown(0.08).Sprite()
	Pause = paint.Box(-0.5, -0.62, -0.24, 0.62).And(paint.Box(0.24, -0.62, 0.5, 0.62)).Grown(0.08).Sprite()
	Step  = paint.Polygon(-0.6, -0.6, 0.25, 0, -0.6, 0.6).And(paint.Box(0.5, -0.6, 0.62, 0.6)).Grown(0.07).Sprite()
	Reset = paint.Arc(stroke, 0.68, -60, 245).And(paint.Stroke(stroke, -0.72, -0.75, -0.72, -0.25, -0.22, -0.25)).Sprite()
	Undo  = hook.Sprite()
	Redo  = hook.Mirrored().Sprite()
	Minus = minus.Sprite()
	Plus  = minus.And(paint.Stroke(stroke, 0, -0.65, 0, 0.65)).Sprite()
	Fit   = corner.And(corner.Mirrored()).Sprite()
	Close = paint.Stroke(stroke, -0.5, -0.5, 0.5, 0.5).And(paint.Stroke(stroke, -0.5, 0.5, 0.5, -0.5)).Sprite()
	Link  = half.And(paint.Stroke(0.18, -0.28, 0.28, 0.28, -0.28)).Sprite()
	Theme = paint.Disc(0, 0, 0.82).Rim(0.18).And(paint.Disc(0, 0, 0.75).Less(paint.Box(0, -1, 1, 1))).Sprite()
	Table = paint.Box(-0.65, -0.55, 0.65, 0.55).Grown(0.18).Rim(0.17).
		And(paint.Box(-0.7, -0.25, 0.7, -0.1), paint.Box(-0.25, -0.6, -0.1, 0.6)).Sprite()
	Present = paint.Box(-0.7, -0.6, 0.7, 0.25).Grown(0.18).Rim(0.17).
		And(paint.Stroke(0.17, -0.4, 0.8, 0, 0.4, 0.4, 0.8)).Sprite()
	Open    = paint.Stroke(0.24, -0.55, -0.25, 0, 0.3, 0.55, -0.25).Sprite()
	Tick    = paint.Stroke(0.24, -0.62, 0.05, -0.2, 0.5, 0.65, -0.5).Sprite()
	Shuffle = paint.Box(-0.55, -0.55, 0.55, 0.55).Grown(0.27).Rim(0.17).
		And(paint.Disc(0, 0, 0.14), paint.Disc(-0.32, -0.32, 0.14), paint.Disc(0.32, 0.32, 0.14)).Sprite()
)
