package base

import (
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// ChartView is a place on the screen for a chart, or any other panel of a figure.
type ChartView struct {
	Picture panel.Picture
	Shown   plot.Panel
	Pointer *paint.Point
	of      any // all that it was made from
	dark    bool
}

// Show makes the panel anew if what it is of has changed, which must be comparable.
func (v *ChartView) Show(of any, options *Options, build func() plot.Panel) {
	if of != v.of || options.Dark != v.dark {
		v.Shown, v.of, v.dark, v.Picture.Point = build(), of, options.Dark, v.Track
		v.Picture.Draw = func(c *paint.Canvas, bounds paint.Rect) { v.Shown.Draw(c, bounds, options.Theme(), v.Pointer) }
		v.Picture.Version++
	}
}

// Track keeps where the pointer is, for the read-out.
func (v *ChartView) Track(p panel.Pointer) {
	v.Pointer = &p.At
	if p.Gesture == panel.Leave {
		v.Pointer = nil
	}
	v.Picture.Version++
}

// Tabulated is a picture, and the latch that shows it as a table instead.
type Tabulated struct {
	Latch, Drawing node
	Body           node // the drawing, or the table
}

// Describe returns the view's nodes. Several views may share one latch.
func (v *ChartView) Describe(id, title string, asTable *bool) Tabulated {
	latch := panel.NewTool(id+"-as-table", "Table of "+title, icon.Table, func() { *asTable = !*asTable })
	latch.Kind, latch.On = panel.Latch, *asTable
	drawn := node{Kind: panel.Drawing, ID: id, Label: "Chart: " + title, Picture: &v.Picture, Grow: true}
	body := drawn
	if *asTable {
		header, rows := v.Shown.Table()
		body = panel.NewTable(id+"-table", title, header, rows)
	}
	return Tabulated{latch, drawn, body}
}
