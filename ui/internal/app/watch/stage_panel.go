package watch

import (
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

// ShowsBoth reports whether each of two futures has its map.
func (s *stage) ShowsBoth() bool { return s.Both && s.Player.Original != nil }

// Panel describes the map, or the latest trial of a market without one, and the key if there is room for that.
func (s *stage) Panel() []node {
	p := s.Player
	n := node{
		Kind: panel.Drawing, ID: "map", Picture: &s.Picture, Grow: true,
		Label: "The latest trial's bids on a line of prices, over the prices of recent trials",
	}
	if s.mapped() {
		n.Label = "Map of the neighbourhood. Plus, minus and 0 zoom, arrows pan, B and S select buyers and sellers."
	}
	s.Picture.Square = true
	if p.Original != nil {
		if captions := base.Captions(p.Compared(), p.Scenario(), p.Tick); captions != s.View.Captions {
			s.View.Captions = captions
			s.Picture.Version++
		}
	}
	if s.Window.Narrow() {
		return []node{n}
	}
	return append([]node{n}, s.Key()...)
}

// Key is the map's legend, and the choice of what colours the homes.
func (s *stage) Key() []node {
	if !s.mapped() {
		return nil
	}
	d := s.Player.Current.Description()
	overlays := node{Kind: panel.Choice, ID: "overlay", Label: "Colour the homes by", Bare: true, Style: panel.Quiet}
	overlays.Value, overlays.Do = d.OverlayOrUsual(s.View.Overlay).ID, func(id string) {
		s.View.Overlay = id
		s.Picture.Version++
	}
	for _, o := range d.Overlays {
		overlays.Options = append(overlays.Options, panel.Option{Value: o.ID, Label: o.Title})
	}
	s.legend.Version = s.Picture.Version
	legend := node{Kind: panel.Drawing, ID: "legend", Label: "Legend of the map", Picture: &s.legend, Grow: true}
	return []node{panel.NewRow(legend, overlays).Named("map-key")}
}

func (s *stage) zoomTools() []node {
	whole := !s.View.Zoomed()
	return []node{
		panel.NewTool("zoom-out", "Zoom out", icon.Minus, func() { s.zoomBy(1 / zoomStep) }).DisabledIf(whole),
		panel.NewTool("zoom-in", "Zoom in", icon.Plus, func() { s.zoomBy(zoomStep) }),
		panel.NewTool("zoom-fit", "Show the whole map", icon.Fit, func() { s.zoomBy(0) }).DisabledIf(whole),
	}
}
