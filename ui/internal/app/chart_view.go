package app

import (
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// chartView is a place on the screen for a chart, or any other panel of a figure.
type chartView struct {
	picture panel.Picture
	shown   plot.Panel
	pointer *paint.Point
	of      any // all that it was made from
	dark    bool
}

// show makes the panel anew if what it is of has changed, which must be comparable.
func (v *chartView) show(of any, options *Options, build func() plot.Panel) {
	if of != v.of || options.Dark != v.dark {
		v.shown, v.of, v.dark, v.picture.Point = build(), of, options.Dark, v.track
		v.picture.Draw = func(c *paint.Canvas, bounds paint.Rect) { v.shown.Draw(c, bounds, options.theme(), v.pointer) }
		v.picture.Version++
	}
}

// track keeps where the pointer is, for the read-out.
func (v *chartView) track(p panel.Pointer) {
	v.pointer = &p.At
	if p.Gesture == panel.Leave {
		v.pointer = nil
	}
	v.picture.Version++
}

// tabulated is a picture, and the latch that shows it as a table instead.
type tabulated struct {
	latch, drawing node
	body           node // the drawing, or the table
}

// describe returns the view's nodes. Several views may share one latch.
func (v *chartView) describe(id, title string, asTable *bool) tabulated {
	latch := tool(id+"-as-table", "Table of "+title, icon.Table, func() { *asTable = !*asTable })
	latch.Kind, latch.On = panel.Latch, *asTable
	drawn := node{Kind: panel.Drawing, ID: id, Label: "Chart: " + title, Picture: &v.picture, Grow: true}
	body := drawn
	if *asTable {
		body = node{Kind: panel.Table, ID: id + "-table", Label: title, Bare: true}
		body.Header, body.Rows = v.shown.Table()
	}
	return tabulated{latch, drawn, body}
}
