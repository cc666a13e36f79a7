// Package logo draws the project's icon.
package logo

import (
	"image"

	"edem/internal/paint"
	"edem/internal/plot"
)

// House is the outline of a home, in the icon.
var House = paint.Polygon(0, -0.88, 0.9, -0.05, 0.66, -0.05, 0.66, 0.8, -0.66, 0.8, -0.66, -0.05, -0.9, -0.05).Grown(0.05)

var (
	iconHouse  = House.Sprite()
	iconBubble = paint.Disc(0.62, -0.62, 0.36).Sprite()
	iconPrice  = paint.Stroke(0.17, -0.42, 0.52, -0.12, 0.2, 0.08, 0.38, 0.42, -0.02).Sprite()
)

// Icon returns the app's icon at a size in pixels: a house, its price and a bubble.
func Icon(size int) *image.RGBA {
	c, t := paint.NewCanvas(paint.NewAtlas(nil)), plot.Light
	bounds := c.Begin(size, size, float64(size)/64)
	c.Rounded(bounds, 14, t.Accent)
	c.Sprite(iconBubble, bounds.Centre(), 46, t.Winner)
	home := paint.Point{X: 30, Y: 34}
	c.Sprite(iconHouse, home, 44, t.Surface)
	c.Sprite(iconPrice, home, 44, t.Series[1])
	return c.Image()
}
