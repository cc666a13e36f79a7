package app

import (
	"slices"

	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// legendHeight is enough for the legend under a narrow map.
const legendHeight = 84

// drawing describes the map, or the latest trial of a market without one.
func (s *stage) drawing() node {
	p := s.player
	n := node{
		Kind: panel.Drawing, ID: "map", Picture: &s.picture, Grow: true,
		Label: "The latest trial's bids on a line of prices, over the prices of recent trials",
	}
	if s.mapped() {
		n.Label = "Map of the neighbourhood. Plus, minus and 0 zoom, arrows pan, B and S select buyers and sellers."
	}
	s.picture.Height, s.picture.Square = legendHeight, true
	if s.window.cramped() {
		s.picture.Height = 0
	}
	if p.original != nil {
		if captions := captions(p.compared(), p.scenario(), p.tick); captions != s.view.Captions {
			s.view.Captions = captions
			s.picture.Version++
		}
	}
	return n
}

// panel describes the stage with its tools, unless there is no room for those.
func (s *stage) panel() []node {
	if !s.mapped() || s.window.cramped() {
		return []node{s.drawing()}
	}
	return []node{s.tools(), s.drawing()}
}

// trimmings are the tools and the legend, where they must go apart from the map.
func (s *stage) trimmings() []node {
	if !s.mapped() || !s.window.cramped() {
		return nil
	}
	s.legend.Version = s.picture.Version
	return []node{s.tools(), {Kind: panel.Drawing, ID: "legend", Label: "Legend of the map", Picture: &s.legend}}
}

// ending is the offer to end a fork, after any other tools for it.
func (s *stage) ending(tools ...node) node {
	p := s.player
	words := growing(text(panel.Muted, "Two futures from one past and one stream of luck."))
	keep := row(button("keep-original", "Keep the original", func() { s.editor.keepOnly(p.original) }),
		button("keep-changed", "Keep the changed", func() { s.editor.keepOnly(p.current) }))
	return row(slices.Concat([]node{words}, tools, []node{keep})...)
}

func (s *stage) tools() node {
	d := s.player.current.Description()
	overlays := node{
		Kind: panel.Choice, ID: "overlay", Label: "Colour the homes by", Bare: true, Grow: true,
		Value: d.OverlayOrUsual(s.view.Overlay).ID, Do: func(id string) {
			s.view.Overlay = id
			s.picture.Version++
		},
	}
	for _, o := range d.Overlays {
		overlays.Options = append(overlays.Options, panel.Option{Value: o.ID, Label: o.Title})
	}
	whole := !s.view.Zoomed()
	slow := s.player.slowMotion()
	slow.Bare = s.window.slim() || s.window.cramped()
	tools := row(overlays, slow,
		disabledIf(whole, tool("zoom-out", "Zoom out", icon.Minus, func() { s.zoomBy(1 / zoomStep) })),
		tool("zoom-in", "Zoom in", icon.Plus, func() { s.zoomBy(zoomStep) }),
		disabledIf(whole, tool("zoom-fit", "Show the whole map", icon.Fit, func() { s.zoomBy(0) })))
	tools.ID = "map-tools"
	return tools
}
