// Package widgets lays out a panel.Screen, draws it on a paint.Canvas and handles its input.
//
// Layout turns the description into a flat list of parts, in the order of drawing and of the
// Tab key, and is done afresh whenever anything changes. What must outlive a layout (focus, the
// text being typed, how far a column is scrolled) is kept in the View under the node's ID.
package widgets

import (
	"time"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// Source is the app that a View shows.
type Source interface {
	// Screen returns the description, and a version that changes when it does.
	Screen() (*panel.Screen, int)
	Theme() *plot.Theme
	// Key receives the keys that no widget used.
	Key(name string, control, shift bool) bool
}

// Clipboard serves text fields. It reports its own failures.
type Clipboard interface {
	Read() string
	Write(text string)
}

// View shows one Source. Its methods take layout units, and belong to one goroutine.
type View struct {
	source    Source
	clipboard Clipboard
	preview   func(value string) *panel.Picture
	canvas    *paint.Canvas
	now       time.Time

	pixelsWide, pixelsHigh int
	scale                  float64
	bounds                 paint.Rect

	screen   *panel.Screen
	version  int
	theme    *plot.Theme
	stale    bool                   // the parts must be laid out again
	dirty    bool                   // the picture must be drawn again
	pictures map[*panel.Picture]int // the versions last drawn

	parts        []*part
	floor        int // the parts before this one lie under a dialog, and take no input
	panes        []*pane
	offsets      map[string]float64 // how far each pane is scrolled
	helped       map[string]bool    // the controls whose help is open
	spotlit      map[string]bool
	cues         map[string]int
	opened       string // the fold or help that was just pressed, or the node just cued
	flash        string // the words of a Notice, which float over the screen
	topics       topics
	focusRequest int // the highest that a formula has made

	pointer
	focus  focus
	editor editor
	menu   menu
	dialog dialog
	tip    tip
}

// New returns a view that needs a Resize before it shows anything. Preview is asked for the picture of each of a
// Gallery's cards that is in view.
func New(source Source, clipboard Clipboard, typeface paint.Typeface, preview func(value string) *panel.Picture) *View {
	return &View{
		source: source, clipboard: clipboard, preview: preview, canvas: paint.NewCanvas(paint.NewAtlas(marked{typeface})),
		scale: 1, stale: true, pictures: map[*panel.Picture]int{},
		offsets: map[string]float64{}, helped: map[string]bool{}, cues: map[string]int{},
	}
}

// Resize sets the size in device pixels, and how many of them make a layout unit before the source magnifies it.
// It returns how many then do.
func (v *View) Resize(width, height int, scale float64) float64 {
	screen, _ := v.source.Screen()
	scale *= max(1, screen.Zoom)
	if width != v.pixelsWide || height != v.pixelsHigh || scale != v.scale {
		v.pixelsWide, v.pixelsHigh, v.scale, v.stale = width, height, scale, true
		v.bounds = v.canvas.Begin(width, height, scale)
	}
	return scale
}

// Update takes in the time and the source's changes, and reports whether to Draw.
func (v *View) Update(now time.Time) bool {
	v.now = now
	v.refresh()
	v.updateTip()
	for p, drawn := range v.pictures {
		v.dirty = v.dirty || p.Version != drawn
	}
	return v.dirty
}

// Draw paints the whole view. The canvas is valid until the next Draw or Resize.
func (v *View) Draw() *paint.Canvas {
	v.refresh()
	v.canvas.Compose(v.pixelsWide, v.pixelsHigh, v.scale, v.paint)
	v.dirty = false
	return v.canvas
}

// Bounds returns where a node's control is, and whether its middle is in view. The knob of
// a slider is ID+"/knob", a tab is ID+"/"+its value, and the button for help is ID+"/help".
func (v *View) Bounds(id string) (r paint.Rect, visible bool) {
	v.refresh()
	p := v.find(id)
	if p == nil {
		return paint.Rect{}, false
	}
	return p.rect, p.pane.rect.Contains(p.rect.Centre())
}

func (v *View) paint(bounds paint.Rect) {
	c := v.canvas
	c.Fill(bounds, v.theme.Background)
	clear(v.pictures)
	for rest := v.parts; len(rest) > 0; {
		pane, n := rest[0].pane, 1
		for n < len(rest) && rest[n].pane == pane {
			n++
		}
		c.Within(pane.rect, func() { v.paintParts(rest[:n]) })
		rest = rest[n:]
	}
	v.paintFlash()
	v.paintTip()
}

// paintParts draws the ring of focus last, so that a neighbour cannot cover it.
func (v *View) paintParts(parts []*part) {
	var ringed *part
	for _, p := range parts {
		if p.draw != nil && !p.rect.Inset(-ringReach).Intersect(p.pane.rect).Empty() {
			p.draw(p.rect)
		}
		if v.focus.shown && v.focused(p) && !p.marksFocus {
			ringed = p
		}
	}
	if ringed != nil {
		v.ring(ringed.rect, radius)
	}
}

// refresh lays the parts out again if the description or the view's own state has changed.
func (v *View) refresh() {
	screen, version := v.source.Screen()
	theme := v.source.Theme()
	if !v.stale && version == v.version && theme == v.theme {
		return
	}
	v.screen, v.version, v.theme = screen, version, theme
	v.turnPages()
	v.layOut()
	v.settleFocus()
	v.giveRequestedFocus()
	v.revealSpotlit()
	v.revealOpened()
	if v.stale {
		v.layOut()
	}
	v.dirty = true
}

// send hands a value to a control's Do. Parts from before the call must not be used after it.
func (v *View) send(n *panel.Node, value string) {
	if n.Do != nil && !n.Disabled {
		n.Do(value)
	}
	v.stale = true
}
