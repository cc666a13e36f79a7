package widgets

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// bench is a view over a screen that a test describes, and a record of what the controls sent.
type bench struct {
	*View
	t         *testing.T
	describe  func(*bench) panel.Screen
	described panel.Screen
	builds    int
	changes   int
	colours   *plot.Theme
	clock     time.Time
	values    map[string]string
	sent      []string // "id=value", and "key name" for the keys that reached the app
	copied    string
	thumbnail panel.Picture // of every card
	previewed int
}

var typeface = gofont.New()

func newBench(t *testing.T, describe func(*bench) panel.Screen) *bench {
	b := &bench{t: t, describe: describe, builds: -1, colours: plot.Light, clock: time.Unix(1e9, 0), values: map[string]string{}}
	b.View = New(benchSource{b}, benchSource{b}, typeface, func(string) *panel.Picture { return &b.thumbnail })
	b.thumbnail.Draw = func(*paint.Canvas, paint.Rect) { b.previewed++ }
	b.Resize(1280, 760, 1)
	b.wait(0)
	return b
}

// sideBench shows nodes in the side column.
func sideBench(t *testing.T, nodes func(*bench) []panel.Node) *bench {
	return newBench(t, func(b *bench) panel.Screen { return panel.Screen{Side: nodes(b)} })
}

type benchSource struct{ b *bench }

func (s benchSource) Screen() (*panel.Screen, int) {
	if s.b.builds != s.b.changes {
		s.b.described, s.b.builds = s.b.describe(s.b), s.b.changes
	}
	return &s.b.described, s.b.changes
}
func (s benchSource) Theme() *plot.Theme { return s.b.colours }
func (s benchSource) Read() string       { return s.b.copied }
func (s benchSource) Write(text string)  { s.b.copied = text }
func (s benchSource) Key(name string, _, _ bool) bool {
	s.b.sent = append(s.b.sent, "key "+name)
	return false
}

// bound gives a node a Do that stores its value, as an app would.
func (b *bench) bound(n panel.Node) panel.Node {
	if value, set := b.values[n.ID]; set {
		n.Value, n.On = value, value == "true"
	}
	n.Do = func(value string) {
		b.sent = append(b.sent, n.ID+"="+value)
		b.set(n.ID, value)
	}
	return n
}

func (b *bench) button(id string) panel.Node {
	return b.bound(panel.Node{Kind: panel.Button, ID: id, Label: id})
}

func (b *bench) set(id, value string) {
	b.values[id] = value
	b.changes++
}

func (b *bench) wait(d time.Duration) bool {
	b.clock = b.clock.Add(d)
	return b.Update(b.clock)
}

func (b *bench) rect(id string) paint.Rect {
	b.t.Helper()
	r, visible := b.Bounds(id)
	if !visible {
		b.t.Fatalf("%s is not in view: %v", id, r)
	}
	return r
}

func (b *bench) clickAt(at paint.Point) {
	b.wait(time.Second)
	b.Move(at)
	b.Press(at)
	b.Release(at)
}

func (b *bench) click(id string) {
	b.t.Helper()
	b.clickAt(b.rect(id).Centre())
}

func (b *bench) swipe(from paint.Point, dx, dy float64) {
	b.wait(time.Second)
	b.Press(from)
	for i := 1.0; i <= 10; i++ {
		b.Move(paint.Point{X: from.X + dx*i/10, Y: from.Y + dy*i/10})
	}
	b.Release(paint.Point{X: from.X + dx, Y: from.Y + dy})
}

func (b *bench) keys(names ...string) {
	for _, name := range names {
		b.Key(Key{Name: name})
	}
}

func (b *bench) write(text string) {
	for _, r := range text {
		b.keys(string(r))
	}
}

// want checks and forgets what was sent.
func (b *bench) want(sent ...string) {
	b.t.Helper()
	if !slices.Equal(b.sent, sent) {
		b.t.Errorf("sent %q, want %q", b.sent, sent)
	}
	b.sent = nil
}

func (b *bench) wantFocus(id string) {
	b.t.Helper()
	if got := b.Focus(); got != id {
		b.t.Errorf("the focus is on %q, want %q", got, id)
	}
}

// image also saves the picture in the folder that EDEM_SHOTS names, to be looked at.
func (b *bench) image(name string) *image.RGBA {
	b.t.Helper()
	img := b.Draw().Image()
	if folder := os.Getenv("EDEM_SHOTS"); folder != "" && name != "" {
		file, err := os.Create(filepath.Join(folder, name+".png"))
		if err != nil {
			b.t.Fatal(err)
		}
		defer file.Close()
		if err := png.Encode(file, img); err != nil {
			b.t.Fatal(err)
		}
	}
	return img
}

// sample uses every kind and style.
func sample(b *bench) panel.Screen {
	type node = panel.Node
	text := func(style panel.Style, label string) node { return node{Label: label, Style: style} }
	play := paint.Polygon(-0.6, -0.8, 0.8, 0, -0.6, 0.8).Sprite()
	drawing := func(id string, height float64, square bool) node {
		return node{Kind: panel.Drawing, ID: id, Grow: true, Picture: &panel.Picture{
			Height: height, Square: square, Key: func(string) bool { return false },
			Draw: func(c *paint.Canvas, r paint.Rect) { c.Rounded(r, 4, b.colours.Home) },
		}}
	}
	presets := []panel.Option{
		{Value: "run1", Label: "Steady market", Group: "Supply and demand"},
		{Value: "run2", Label: "Sharp disagreement", Group: "Supply and demand"},
		{Value: "run6", Label: "The bubble", Group: "Speculation"}, {Value: "run7", Label: "Trend followers", Group: "Speculation"},
	}
	return panel.Screen{
		Header: []node{
			text(panel.Title, "EDEM"),
			b.bound(node{Kind: panel.Choice, ID: "preset", Label: "Scenario", Bare: true, Value: "run6", Options: presets}),
			{Label: "Nobody is biased, and yet prices run away.", Style: panel.Muted, Grow: true}, text(panel.Notice, b.values["flash"]),
			b.bound(node{Kind: panel.Button, ID: "undo", Label: "Undo", Disabled: true}), b.button("Copy link"),
			b.bound(node{Kind: panel.Button, ID: "theme", Label: "Theme", Icon: play, Bare: true,
				Style: panel.Quiet, Help: "Light or dark"}),
		},
		Banner: []node{{Kind: panel.Row, Style: panel.Problem, Children: []node{
			{Label: "broken.toml, line 3: sigma is not a number", Grow: true}, b.button("Dismiss"),
		}}},
		Guide: []node{text(panel.Heading, "One house, many bids"), {Kind: panel.Progress, Label: "Step 2 of 5", Filled: 0.4},
			{Kind: panel.Column, Style: panel.Notice, Children: []node{
				text(panel.Plain, "What will the highest of ten fair guesses be?"),
			}}},
		Stage: []node{{Kind: panel.Row, Children: []node{
			b.bound(node{Kind: panel.Choice, ID: "overlay", Label: "Colour by", Value: "run1", Options: presets}),
			b.bound(node{Kind: panel.Latch, ID: "follow", Label: "Follow", On: true})}}, drawing("map", 60, true)},
		Readout: []node{text(panel.Muted, "Value to fair"), text(panel.BigNumber, "421.5×"), drawing("price", 150, false),
			{Kind: panel.Column, Style: panel.Card, Children: []node{
				{Kind: panel.Table, Label: "Seller 12", Rows: [][]string{{"Ask", "104.2"}, {"Ticks on the market", "31"}}},
			}},
			{Kind: panel.Table, Header: []string{"Buyer", "Bid", "Outcome"},
				Rows: [][]string{{"3", "101.5", "✓ won"}, {"17", "99", "✗ lost"}}}},
		Side: []node{b.bound(node{Kind: panel.Tabs, ID: "tabs", Value: "steer",
			Options: []panel.Option{
				{Value: "steer", Label: "Steer"}, {Value: "shocks", Label: "Shocks"},
				{Value: "explain", Label: "Explain"}, {Value: "lab", Label: "Lab"},
			},
			Children: []node{
				b.bound(node{Kind: panel.Slider, ID: "sigma", Label: "Disagreement", Value: "12.5", Unit: "%", Max: 50, Step: 1,
					Spotlit: true, Help: "How far a buyer's guess may lie from the value."}),
				b.bound(node{Kind: panel.Slider, ID: "buyers", Label: "Buyers", Value: "5000", Max: 200, Step: 1,
					Note: "Needs a restart."}),
				b.bound(node{Kind: panel.Field, ID: "seed", Label: "Seed", Value: "x", Numeric: true, Error: `"x" is not a number`}),
				b.bound(node{Kind: panel.Toggle, ID: "trails", Label: "Trails", On: true, Help: "Where buyers have been."}),
				b.bound(node{Kind: panel.Fold, ID: "more", Label: "More", On: true, Children: []node{
					b.bound(node{Kind: panel.Field, ID: "name", Label: "Name", Value: "<img src=x>"}),
					{Kind: panel.Field, ID: "link", Label: "Link", Value: "#v=1&preset=run6&sigma=20&seed=3&tick=1500&end"},
					text(panel.Alert, "The schedules never cross."), b.button("Restart")}}),
			}})},
		Transport: []node{
			b.bound(node{Kind: panel.Button, ID: "play", Label: "Play", Icon: play, Style: panel.Primary}), b.button("Step"),
			b.bound(node{Kind: panel.Timeline, ID: "timeline", Value: "400", Max: 1000, Step: 1,
				Filled: 0.7, Marks: []float64{0.2, 0.6}, Grow: true}),
			text(panel.Muted, "Tick 400"), b.bound(node{Kind: panel.Slider, ID: "speed", Label: "Speed", Value: "3", Max: 9, Step: 1}),
		},
	}
}
