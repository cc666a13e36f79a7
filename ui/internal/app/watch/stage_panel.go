package watch

import (
	"slices"

	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// legendHeight is enough for the legend under a narrow map.
const legendHeight = 84

// Drawing describes the map, or the latest trial of a market without one.
func (s *stage) Drawing() node {
	p := s.Player
	n := node{
		Kind: panel.Drawing, ID: "map", Picture: &s.Picture, Grow: true,
		Label: "The latest trial's bids on a line of prices, over the prices of recent trials",
	}
	if s.mapped() {
		n.Label = "Map of the neighbourhood. Plus, minus and 0 zoom, arrows pan, B and S select buyers and sellers."
	}
	s.Picture.Height, s.Picture.Square = legendHeight, true
	if s.Window.Cramped() {
		s.Picture.Height = 0
	}
	if p.Original != nil {
		if captions := base.Captions(p.Compared(), p.Scenario(), p.Tick); captions != s.View.Captions {
			s.View.Captions = captions
			s.Picture.Version++
		}
	}
	return n
}

// Panel describes the stage with its tools, unless there is no room for those.
func (s *stage) Panel() []node {
	if !s.mapped() || s.Window.Cramped() {
		return []node{s.Drawing()}
	}
	return []node{s.tools(), s.Drawing()}
}

// trimmings are the tools and the legend, where they must go apart from the map.
func (s *stage) trimmings() []node {
	if !s.mapped() || !s.Window.Cramped() {
		return nil
	}
	s.legend.Version = s.Picture.Version
	return []node{s.tools(), {Kind: panel.Drawing, ID: "legend", Label: "Legend of the map", Picture: &s.legend}}
}

// ending is the offer to end a fork, after any other tools for it.
func (s *stage) ending(tools ...node) node {
	p := s.Player
	words := panel.Muted.Text("Two futures from one past and one stream of luck.").Growing()
	keep := panel.NewRow(panel.NewButton("keep-original", "Keep the original", func() { s.Editor.KeepOnly(p.Original) }),
		panel.NewButton("keep-changed", "Keep the changed", func() { s.Editor.KeepOnly(p.Current) }))
	return panel.NewRow(slices.Concat([]node{words}, tools, []node{keep})...)
}

func (s *stage) tools() node {
	d := s.Player.Current.Description()
	overlays := node{
		Kind: panel.Choice, ID: "overlay", Label: "Colour the homes by", Bare: true, Grow: true,
		Value: d.OverlayOrUsual(s.View.Overlay).ID, Do: func(id string) {
			s.View.Overlay = id
			s.Picture.Version++
		},
	}
	for _, o := range d.Overlays {
		overlays.Options = append(overlays.Options, panel.Option{Value: o.ID, Label: o.Title})
	}
	whole := !s.View.Zoomed()
	slow := SlowMotion(s.Player)
	slow.Bare = s.Window.Slim() || s.Window.Cramped()
	tools := panel.NewRow(overlays, slow,
		panel.NewTool("zoom-out", "Zoom out", icon.Minus, func() { s.zoomBy(1 / zoomStep) }).DisabledIf(whole),
		panel.NewTool("zoom-in", "Zoom in", icon.Plus, func() { s.zoomBy(zoomStep) }),
		panel.NewTool("zoom-fit", "Show the whole map", icon.Fit, func() { s.zoomBy(0) }).DisabledIf(whole))
	tools.ID = "map-tools"
	return tools
}
