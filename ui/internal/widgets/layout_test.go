package widgets

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"testing"
	"time"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

func TestControlsNeitherOverlapNorLeaveTheirPane(t *testing.T) {
	for _, size := range [][2]int{{360, 740}, {640, 480}, {899, 600}, {900, 600}, {1280, 760}, {1920, 1080}} {
		b := newBench(t, sample)
		b.Resize(size[0], size[1], 1)
		b.image(fmt.Sprint("sample-", size[0]))
		var stops []*part
		for _, p := range b.parts {
			if p.id != "" && (p.rect.X < p.pane.rect.X || p.rect.Right() > p.pane.rect.Right()+0.5 || p.rect.Empty()) {
				t.Errorf("%v: %s at %v leaves %v", size, p.id, p.rect, p.pane.rect)
			}
			if p.stop && p.id != "trails" { // a toggle's "?" lies within its label
				stops = append(stops, p)
			}
		}
		for i, p := range stops {
			for _, q := range stops[:i] {
				if shared := p.rect.Intersect(p.pane.rect).Intersect(q.rect.Intersect(q.pane.rect)); !shared.Inset(1).Empty() {
					t.Errorf("%v: %s overlaps %s", size, p.id, q.id)
				}
			}
		}
		b.rect("play")
	}
}

func TestColumnsShareTheWindow(t *testing.T) {
	b := newBench(t, sample)
	stage, readout, side := b.rect("map"), b.rect("price"), b.rect("scroll/side")
	if stage.Right()+2*margin != readout.X || readout.Right()+margin != 1280 || side.Y < readout.Bottom() || side.X < readout.X {
		t.Errorf("stage %v, readout %v, side %v", stage, readout, side)
	}
	if want := 760 - gap - 4; stage.Bottom() != want || b.rect("play").X < stage.Right() {
		t.Errorf("the map grows down to %v, want %v, beside the transport", stage.Bottom(), want)
	}
	b.Resize(360, 900, 1)
	if got, _ := b.Bounds("map"); got.H != got.W+60 {
		t.Errorf("in one column the map is %v, want 60 taller than wide", got)
	}
	b = newBench(t, func(b *bench) panel.Screen {
		s := sample(b)
		s.Readout = nil
		return s
	})
	if got := b.rect("map"); got.X != b.rect("tabs").Right()+2*margin || got.Right() != readout.Right() {
		t.Errorf("without a readout the map is %v, want it after the side and up to %v", got, readout.Right())
	}
}

func TestAPictureOfNoHeightFillsItsColumnAndNoMore(t *testing.T) {
	b := newBench(t, func(b *bench) panel.Screen {
		return panel.Screen{Stage: []panel.Node{{Kind: panel.Drawing, ID: "map", Grow: true, Picture: &b.thumbnail}, b.button("key")}}
	})
	if _, scrolls := b.Bounds("scroll/stage"); scrolls || b.rect("map").H < 600 {
		t.Errorf("the map is %v; its column scrolls: %v", b.rect("map"), scrolls)
	}
}

func TestClicksLandAndEdgesAreSharpAtEveryScale(t *testing.T) {
	for _, scale := range []float64{1, 1.5, 2, 3} {
		b := sideBench(t, func(b *bench) []panel.Node {
			return []panel.Node{b.bound(panel.Node{Kind: panel.Latch, ID: "on", Label: "On", On: true})}
		})
		b.Resize(int(301*scale), int(121*scale), scale)
		img, r := b.image(""), b.rect("on")
		x, y := int(math.Round(r.X*scale)), int(r.Centre().Y*scale)
		accent, ground := color.RGBA{0x1d, 0x62, 0xc4, 0xff}, color.RGBA{0xfb, 0xfa, 0xf7, 0xff}
		if img.RGBAAt(x, y) != accent || img.RGBAAt(x-1, y) != ground {
			t.Errorf("at %v×, the edge goes from %v to %v", scale, img.RGBAAt(x-1, y), img.RGBAAt(x, y))
		}
		b.clickAt(paint.Point{X: (float64(x) - 0.5) / scale, Y: r.Centre().Y})
		b.want()
		b.clickAt(paint.Point{X: (float64(x) + 0.5) / scale, Y: r.Centre().Y})
		b.want("on=")
	}
}

func TestRedrawsOnlyAfterAChange(t *testing.T) {
	var b *bench
	for name, change := range map[string]func(){
		"screen":  func() { b.changes++ },
		"picture": func() { b.described.Stage[1].Picture.Version++ },
		"theme":   func() { b.colours = plot.Dark },
		"size":    func() { b.Resize(1200, 700, 1) },
		"hover":   func() { b.Move(b.rect("Step").Centre()) },
		"focus":   func() { b.keys("Tab") },
	} {
		b = newBench(t, sample)
		b.Draw()
		change()
		if !b.wait(time.Second) {
			t.Errorf("no redraw after a change of %s", name)
		}
		b.Draw()
		b.Move(b.mouse)
		if b.wait(time.Minute) {
			t.Errorf("still redrawing after a change of %s", name)
		}
	}
}

func TestAFullAtlasIsRecovered(t *testing.T) {
	b := newBench(t, sample)
	want := b.image("")
	for size := 60.0; size < 160; size += 4 {
		b.canvas.Text("ABCDEFGHIJKLMNOPQRSTUVWXYZ", paint.Point{}, paint.Left, paint.Font{Size: size})
	}
	b.Resize(2560, 1520, 2)
	b.Draw()
	if b.canvas.Atlas().Recover() {
		t.Error("the atlas was left full")
	}
	b.Resize(1280, 760, 1)
	if !bytes.Equal(b.image("").Pix, want.Pix) {
		t.Error("the picture differs after the atlas was emptied")
	}
}

func TestEveryStateOfANodeShows(t *testing.T) {
	type node = panel.Node
	options := []panel.Option{{Value: "a", Label: "A"}, {Value: "b", Label: "B"}}
	for name, c := range map[string]struct {
		kind   panel.Kind
		change func(*node)
	}{
		"latch on": {panel.Latch, func(n *node) { n.On = true }},
		"disabled": {panel.Button, func(n *node) { n.Disabled = true }},
		"quiet":    {panel.Button, func(n *node) { n.Style = panel.Quiet }},
		"icon":     {panel.Button, func(n *node) { n.Icon = tickMark }},
		"spotlit":  {panel.Text, func(n *node) { n.Spotlit = true }},
		"toggle":   {panel.Toggle, func(n *node) { n.On = true }},
		"fold":     {panel.Fold, func(n *node) { n.On = true }},
		"problem":  {panel.Column, func(n *node) { n.Style = panel.Problem }},
		"tab":      {panel.Tabs, func(n *node) { n.Value = "b" }},
		"choice":   {panel.Choice, func(n *node) { n.Value = "b" }},
		"note":     {panel.Choice, func(n *node) { n.Note = "note" }},
		"error":    {panel.Field, func(n *node) { n.Error = "error" }},
		"unit":     {panel.Slider, func(n *node) { n.Unit = "%" }},
		"filled":   {panel.Timeline, func(n *node) { n.Filled = 0.5 }},
		"marks":    {panel.Timeline, func(n *node) { n.Marks = []float64{0.5} }},
		"progress": {panel.Progress, func(n *node) { n.Filled = 0.5 }},
		"header":   {panel.Table, func(n *node) { n.Header = []string{"x"} }},
		"ragged":   {panel.Table, func(n *node) { n.Rows = [][]string{{"x"}, {}, {"x", "y", "z"}} }},
	} {
		n := node{Kind: c.kind, ID: "n", Label: "Label", Value: "a", Options: options, Max: 1, Children: []node{{Label: "Child"}}}
		b := sideBench(t, func(*bench) []node { return []node{n} })
		b.Resize(240, 140, 1)
		before := b.image("")
		c.change(&n)
		b.changes++
		if bytes.Equal(before.Pix, b.image("").Pix) {
			t.Errorf("%s does not show", name)
		}
	}
}

func TestTinyWindowsAndHugeTextDoNotPanic(t *testing.T) {
	b := newBench(t, sample)
	b.colours = plot.Dark
	b.click("sigma/help")
	b.click("preset")
	b.image("sample-dark")
	b.set("name", string(bytes.Repeat([]byte("W\xff"), 5000)))
	for _, side := range []int{1, 20, 90} {
		b.Resize(side, side, 1)
		for range 40 {
			b.keys("Tab", "End")
			b.Draw()
		}
		if b.Focus() == "" {
			t.Errorf("at %d pixels the focus is lost", side)
		}
	}
}

func TestAMessageMovesNothing(t *testing.T) {
	for _, size := range [][2]int{{360, 740}, {1366, 768}} {
		told, quiet := newBench(t, sample), newBench(t, func(b *bench) panel.Screen {
			s := sample(b)
			s.Banner = nil
			return s
		})
		told.Resize(size[0], size[1], 1)
		quiet.Resize(size[0], size[1], 1)
		before := told.image("")
		told.set("flash", "Saved a-bubble-from-nothing.toml")
		if bytes.Equal(before.Pix, told.image("").Pix) {
			t.Errorf("%v: the confirmation does not show", size)
		}
		told.rect("Dismiss")
		for _, id := range []string{"preset", "Copy link", "theme", "map", "price", "sigma", "play"} {
			with, _ := told.Bounds(id)
			if without, _ := quiet.Bounds(id); with != without {
				t.Errorf("%v: %s moves from %v to %v", size, id, without, with)
			}
		}
	}
}

func TestACuedNodeComesIntoViewOnce(t *testing.T) {
	cue := 0
	b := newBench(t, func(b *bench) panel.Screen {
		s := sample(b)
		s.Readout[2].Cue = cue
		return s
	})
	b.Resize(360, 640, 1)
	inView := func() bool {
		b.changes++
		_, visible := b.Bounds("price")
		return visible
	}
	before := inView()
	cue++
	cued := inView()
	b.keys("Home")
	if before || !cued || inView() {
		t.Errorf("in view before the cue: %v; after it: %v; after scrolling away: %v", before, cued, inView())
	}
}
