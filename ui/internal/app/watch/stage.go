package watch

import (
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// zoomStep is what one press of a key or button magnifies the map by.
const zoomStep = 1.6

// stage owns the way the neighbourhood is being looked at: the camera, the overlay and the selection.
type stage struct {
	*base.Services

	Picture panel.Picture
	legend  panel.Picture
	View    picture.Stage
	Both    bool // the unchanged future has a map too
}

func newStage(shared *base.Services) *stage {
	s := &stage{Services: shared}
	s.Player.On = base.PlayerEvents{NewMap: func() { s.Show("") }, NewStart: s.deselect, Glide: s.look}
	s.Picture = panel.Picture{Point: s.point, Key: s.key, Draw: func(c *paint.Canvas, bounds paint.Rect) {
		s.View.DrawWithoutLegend(c, bounds, s.Options.Theme())
	}}
	s.legend = panel.Picture{Height: picture.LegendHeight, Draw: func(c *paint.Canvas, bounds paint.Rect) {
		s.View.DrawLegend(c, bounds, s.Options.Theme())
	}}
	return s
}

// Show starts afresh with the whole map, coloured by an overlay or, for "", by the market's own.
func (s *stage) Show(overlay string) {
	s.View.ZoomOut()
	s.View.Overlay = overlay
	s.deselect()
}

func (s *stage) deselect() { s.choose(picture.Selection{}) }

func (s *stage) choose(selection picture.Selection) {
	s.View.Selected = selection
	s.View.Following = s.View.Following && selection.Agent != 0
	s.Picture.Version++
}

func (s *stage) mapped() bool { return s.Player.Current.Description().Mapped() }

func (s *stage) look() {
	for _, f := range s.Player.Futures() {
		if f.Look() {
			s.Picture.Version++
		}
	}
}

// Refresh brings the map up to date. During a long seek it follows only as often as the numbers.
func (s *stage) Refresh() {
	p, view := s.Player, &s.View
	if !p.Arrived() && !s.Frame.Stale {
		return
	}
	s.look()
	before := *view
	view.Run, view.Original = p.Pictured()
	view.InOriginal = view.InOriginal && view.Original != nil
	if !s.Both && view.InOriginal { // what is inspected must be what is seen
		s.Both = true
	} else if !s.Both {
		view.Original = nil
	}
	view.Still, view.Phase, view.Speed = s.Options.ReducedMotion, 1, 0
	if p.Gliding() && s.mapped() {
		view.Phase = p.Phase
	}
	if p.Playing {
		view.Speed = p.Speed
	}
	if before != *view {
		s.Picture.Version++
	}
	s.Picture.Pans = view.Zoomed()
}

func (s *stage) point(p panel.Pointer) {
	switch {
	case !s.mapped():
	case p.Gesture == panel.Drag:
		s.pan(p.By)
	case p.Gesture == panel.Zoom:
		s.View.Zoom(p.Factor, p.At)
		s.zoomed()
	case p.Gesture == panel.Tap:
		if selection, ok := s.View.Pick(p.At); ok {
			s.Command(func() { s.inspect(selection) })
		}
	}
}

func (s *stage) pan(by paint.Point) {
	if s.View.Zoomed() {
		s.View.Pan(by)
		s.Picture.Version++
		s.Frame.Stale = s.Frame.Stale || s.View.Following
		s.View.Following = false
	}
}

func (s *stage) zoomBy(factor float64) {
	s.View.ZoomBy(factor)
	s.zoomed()
}

func (s *stage) zoomed() {
	s.Picture.Version++
	if zoomed := s.View.Zoomed(); zoomed != s.Picture.Pans {
		s.Picture.Pans, s.Frame.Stale = zoomed, true
	}
}

func (s *stage) key(name string) bool {
	const stride = 48
	by, panning := map[string]paint.Point{
		"ArrowLeft": {X: stride}, "ArrowRight": {X: -stride}, "ArrowUp": {Y: stride}, "ArrowDown": {Y: -stride},
	}[name]
	factor, zooming := map[string]float64{"+": zoomStep, "=": zoomStep, "-": 1 / zoomStep, "0": 0}[name]
	switch {
	case !s.mapped():
		return false
	case panning && s.View.Zoomed():
		s.pan(by)
	case zooming:
		s.zoomBy(factor)
	case name == "b":
		s.Command(s.nextBuyer)
	case name == "s":
		s.Command(s.nextSeller)
	case name == "Escape" && !s.Presenting && s.View.Selected != (picture.Selection{}):
		s.Command(s.deselect)
	default:
		return false
	}
	return true
}

func (s *stage) nextBuyer()  { s.reveal(s.View.NextBuyer()) }
func (s *stage) nextSeller() { s.reveal(s.View.NextSeller()) }

// reveal inspects something, if there is anything, and brings it into view.
func (s *stage) reveal(selection picture.Selection) {
	if selection != (picture.Selection{}) {
		s.inspect(selection)
		s.View.Reveal()
	}
}

func (s *stage) inspect(selection picture.Selection) {
	delete(s.Refusals, "home-x")
	delete(s.Refusals, "home-y")
	s.choose(selection)
	s.Side.Tab = base.InspectTab
}

func (s *stage) follow(on bool) {
	s.View.Following = on
	if on && !s.View.Zoomed() {
		s.zoomBy(zoomStep * zoomStep)
	}
	s.Picture.Version++
}
