package app

import (
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/ui/internal/panel"
)

// zoomStep is what one press of a key or button magnifies the map by.
const zoomStep = 1.6

// stage owns the way the neighbourhood is being looked at: the camera, the overlay and the selection.
type stage struct {
	*services

	picture panel.Picture
	legend  panel.Picture
	view    picture.Stage
}

func newStage(shared *services) *stage {
	s := &stage{services: shared}
	s.player.on = playerEvents{newMap: func() { s.show("") }, newStart: s.deselect, glide: s.look}
	s.picture = panel.Picture{Point: s.point, Key: s.key, Draw: func(c *paint.Canvas, bounds paint.Rect) {
		if s.window.cramped() {
			s.view.DrawWithoutLegend(c, bounds, s.options.theme())
		} else {
			s.view.Draw(c, bounds, s.options.theme())
		}
	}}
	s.legend = panel.Picture{Height: legendHeight, Draw: func(c *paint.Canvas, bounds paint.Rect) {
		s.view.DrawLegend(c, bounds, s.options.theme())
	}}
	return s
}

// show starts afresh with the whole map, coloured by an overlay or, for "", by the market's own.
func (s *stage) show(overlay string) {
	s.view.ZoomOut()
	s.view.Overlay = overlay
	s.deselect()
}

func (s *stage) deselect() { s.choose(picture.Selection{}) }

func (s *stage) choose(selection picture.Selection) {
	s.view.Selected = selection
	s.view.Following = s.view.Following && selection.Agent != 0
	s.picture.Version++
}

func (s *stage) mapped() bool { return s.player.current.Description().Mapped() }

func (s *stage) look() {
	for _, f := range s.player.futures() {
		if f.Look() {
			s.picture.Version++
		}
	}
}

// refresh brings the map up to date. During a long seek it follows only as often as the numbers.
func (s *stage) refresh() {
	p, view := s.player, &s.view
	if !p.arrived() && !s.frame.stale {
		return
	}
	s.look()
	before := *view
	view.Run, view.Original = p.pictured()
	view.InOriginal = view.InOriginal && view.Original != nil
	view.Still, view.Phase, view.Speed = s.options.ReducedMotion, 1, 0
	if p.gliding() && s.mapped() {
		view.Phase = p.phase
	}
	if p.playing {
		view.Speed = p.speed
	}
	if before != *view {
		s.picture.Version++
	}
	s.picture.Pans = view.Zoomed()
}

func (s *stage) point(p panel.Pointer) {
	switch {
	case !s.mapped():
	case p.Gesture == panel.Drag:
		s.pan(p.By)
	case p.Gesture == panel.Zoom:
		s.view.Zoom(p.Factor, p.At)
		s.zoomed()
	case p.Gesture == panel.Tap:
		if selection, ok := s.view.Pick(p.At); ok {
			s.command(func() { s.inspect(selection) })
		}
	}
}

func (s *stage) pan(by paint.Point) {
	if s.view.Zoomed() {
		s.view.Pan(by)
		s.picture.Version++
		s.frame.stale = s.frame.stale || s.view.Following
		s.view.Following = false
	}
}

func (s *stage) zoomBy(factor float64) {
	s.view.ZoomBy(factor)
	s.zoomed()
}

func (s *stage) zoomed() {
	s.picture.Version++
	if zoomed := s.view.Zoomed(); zoomed != s.picture.Pans {
		s.picture.Pans, s.frame.stale = zoomed, true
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
	case panning && s.view.Zoomed():
		s.pan(by)
	case zooming:
		s.zoomBy(factor)
	case name == "b":
		s.command(s.nextBuyer)
	case name == "s":
		s.command(s.nextSeller)
	case name == "Escape" && !s.presenting:
		s.command(s.deselect)
	default:
		return false
	}
	return true
}

func (s *stage) nextBuyer()  { s.reveal(s.view.NextBuyer()) }
func (s *stage) nextSeller() { s.reveal(s.view.NextSeller()) }

// reveal inspects something, if there is anything, and brings it into view.
func (s *stage) reveal(selection picture.Selection) {
	if selection != (picture.Selection{}) {
		s.inspect(selection)
		s.view.Reveal()
	}
}

func (s *stage) inspect(selection picture.Selection) {
	delete(s.refusals, "home-x")
	delete(s.refusals, "home-y")
	s.choose(selection)
	s.side.tab = inspectTab
}

func (s *stage) follow(on bool) {
	s.view.Following = on
	if on && !s.view.Zoomed() {
		s.zoomBy(zoomStep * zoomStep)
	}
	s.picture.Version++
}
