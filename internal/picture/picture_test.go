package picture

import (
	"image"
	"math"
	"slices"
	"testing"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

// watch returns a link's run, looked at in each of its last few ticks.
func watch(t testing.TB, link string) *Run {
	s, tick, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	sim, _ := core.NewSimulation(s)
	run := NewRun(sim)
	for sim.Tick() < tick {
		sim.Step()
		run.Record()
		if sim.Tick() >= tick-trailLength {
			run.Look()
		}
	}
	return &run
}

func TestABuyerGlidesOneStepEvenAcrossTheWrap(t *testing.T) {
	scene, wrapped := &watch(t, "preset=run6&width=5&height=5&buyers=40&tick=30").scene, 0
	for i := range scene.Buyers {
		x0, y0 := scene.glide(i, 0)
		x1, y1 := scene.glide(i, 1)
		if step := max(math.Abs(x1-x0), math.Abs(y1-y0)); math.Abs(step-1) > 1e-9 || scene.trails[i].known != trailLength {
			t.Errorf("buyer %d moves %v, with a trail of %d", i, step, scene.trails[i].known)
		}
		if min(x0, y0) < 0 || max(x0, y0) > 5 {
			wrapped++
		}
	}
	if wrapped == 0 {
		t.Error("no buyer came in from beyond an edge")
	}
}

func TestOverlaysMeasureWhatTheyName(t *testing.T) {
	scene := &scene{description: watch(t, "preset=run1&tick=0").Description(), Snapshot: core.Snapshot{
		Tick: 50, Level: -1,
		Sellers: []core.Seller{{X: 1, Ask: 2, Best: 20, Listed: 10}, {X: 2, Ask: 1, Listed: 45}},
		Bids:    []core.Bid{{X: 1}, {Y: 1}, {X: 1}},
		Sales:   []core.Sale{{X: 3, Price: 10}, {X: 3, Price: 100}},
	}}
	for overlay, want := range map[string][]mark{
		"sale": {{3, 0, 2}}, "bid": {{1, 0, 1}}, "time": {{1, 0, 40}, {2, 0, 5}}, "traffic": {{1, 0, 2}, {0, 1, 1}},
	} {
		if got := scene.shade(overlay).marks; !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", overlay, got, want)
		}
	}
}

func TestZoomingKeepsTheHomeUnderThePointer(t *testing.T) {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	n := Stage{Run: watch(t, "preset=run1&tick=60"), Phase: 1}
	pointer := paint.Point{X: 203, Y: 117}
	pick := func() image.Point {
		n.Draw(c, c.Begin(600, 500, 1), plot.Light)
		x, y, _ := n.under(pointer)
		return image.Pt(x, y)
	}
	before := pick()
	n.Zoom(3, pointer)
	if pick() != before || before == (image.Point{}) {
		t.Errorf("%v was under the pointer, and now %v is", before, pick())
	}
	n.Pan(paint.Point{X: 2 * n.view.cell.X})
	if pick() != before.Sub(image.Pt(2, 0)) {
		t.Errorf("dragging two homes east brought %v, from %v", pick(), before)
	}
}

func TestAHugeWorldIsDrawnWithBoundedWork(t *testing.T) {
	c := paint.NewCanvas(paint.NewAtlas(nil))
	n := Stage{Run: watch(t, "preset=run6&width=1024&height=1024&buyers=50000&sellers=50000&fair_spread=20&tick=6")}
	n.Draw(c, c.Begin(800, 800, 1), plot.Dark)
	quads := 0
	for _, batch := range c.Batches() {
		quads += len(batch.Vertices) / 4
	}
	if quads < 20_000 || quads > 40_000 || len(c.Batches()) > 3 {
		t.Errorf("%d quads in %d draw calls", quads, len(c.Batches()))
	}
}

func TestTwoMapsKeepApartInAnyRoom(t *testing.T) {
	n := Stage{Run: watch(t, "preset=districts&tick=20"), Original: watch(t, "preset=districts&tick=10")}
	for _, size := range []image.Point{{2, 46}, {12, 60}, {60, 90}, {374, 300}, {650, 680}, {1200, 500}} {
		draw(&n, size.X, size.Y)
		if !n.view.area.Intersect(n.originalArea).Empty() || size.X > 100 && n.view.shown().W < 150 {
			t.Errorf("in %v the maps have %v and %v", size, n.originalArea, n.view.shown())
		}
	}
}
