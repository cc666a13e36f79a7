package picture

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/internal/shown"
)

func draw(n *Stage, width, height int) *paint.Canvas {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	n.Draw(c, c.Begin(width, height, 1), plot.Light)
	return c
}

// pixel returns the colour that a picture has at a point.
func pixel(c *paint.Canvas, p paint.Point) color.RGBA { return c.Image().RGBAAt(int(p.X), int(p.Y)) }

func like(got color.RGBA, want paint.Colour) bool {
	apart := func(got uint8, want float32) float64 { return math.Abs(float64(got) - 255*float64(want)) }
	return max(apart(got.R, want.R), apart(got.G, want.G), apart(got.B, want.B)) < 2
}

// alone returns a stage at a level, on which nothing stands but some listings.
func alone(t *testing.T, preset string, level float64, listings ...core.Seller) *Stage {
	run := watch(t, "preset="+preset+"&tick=1")
	s := &run.scene
	s.Level, s.Sellers, s.Buyers, s.trails, s.Bids, s.Sales = level, listings, nil, nil, nil, nil
	for i := range s.HomeLevels {
		s.HomeLevels[i] = float32(level)
	}
	return &Stage{Run: run, Overlay: shown.LevelOverlay, Phase: 1}
}

func TestARatioHasOneColourInEveryMarket(t *testing.T) {
	seen := map[[2]color.RGBA]bool{}
	ratios := []float64{0.5, 1, 1.05, 1.5, 3, 20, 400}
	for _, ratio := range ratios {
		for _, preset := range []string{"run6", "run1", "districts", "credit-ceiling", "construction"} {
			n := alone(t, preset, math.Log10(ratio))
			c := draw(n, 960, 1000)
			seen[[2]color.RGBA{pixel(c, n.view.home(5, 5)), pixel(c, n.view.point(5, 5))}] = true
		}
	}
	if len(seen) != len(ratios) {
		t.Errorf("%d ratios give homes and ground %d pairs of colours: %v", len(ratios), len(seen), seen)
	}
}

func TestOnlyAListingHasABubbleWhichGrowsWithThePrice(t *testing.T) {
	last := -1
	for _, ratio := range []float64{1, 1.1, 3, 400} {
		n := alone(t, "run6", math.Log10(ratio), core.Seller{ID: 1, X: 9, Y: 9})
		pixels, land := draw(n, 960, 1000).Image(), ground(plot.Light, n.shading.colour(plot.Light, math.Log10(ratio)))
		tinted := func(row float64) (count int) { // along the gap between two rows of homes
			for x := 20; x < 940; x++ {
				if !like(pixels.RGBAAt(x, int(n.view.point(0, row).Y)), land) {
					count++
				}
			}
			return count
		}
		if width := tinted(9); width <= last || ratio == 1 && width > 0 || tinted(20) > 0 {
			t.Errorf("at %v times fair value a bubble is %d wide, after %d, and other homes have %d", ratio, width, last, tinted(20))
		}
		last = tinted(9)
	}
}

func TestGoldIsForBidsThatWin(t *testing.T) {
	for _, c := range []struct {
		preset string
		best   float64
		want   paint.Colour
	}{
		{"run6", 0, plot.Light.Text},
		{"run6", 0.9, plot.Light.Winner}, // only a bid that wins is kept as the best, whatever is asked now
		{"run1", 0.9, plot.Light.Text},
		{"run1", 1.1, plot.Light.Winner},
	} {
		n := alone(t, c.preset, 0, core.Seller{ID: 1, X: 9, Y: 9, Ask: 1, Best: c.best})
		if got := pixel(draw(n, 650, 680), n.view.home(9, 9)); !like(got, c.want) {
			t.Errorf("%s with a best bid of %v has a listing of %v", c.preset, c.best, got)
		}
	}
	for preset, want := range map[string]paint.Colour{"run6": plot.Light.Winner, "run1": plot.Light.Surface} {
		n := alone(t, preset, 0)
		n.scene().Buyers = []core.Buyer{{ID: 1, X: 9, Y: 9, Winner: true}}
		if got := pixel(draw(n, 650, 680), n.view.point(n.scene().glide(0, 1))); !like(got, want) {
			t.Errorf("%s has a leading buyer of %v", preset, got)
		}
	}
}

func TestTheMapHasRoundCornersAndFillsAPhonesWidth(t *testing.T) {
	for _, preset := range []string{"run6", "districts"} {
		for _, zoom := range []float64{1, 3} {
			n := alone(t, preset, 0.3)
			draw(n, 374, 300)
			n.ZoomBy(zoom)
			c, land := draw(n, 374, 300), n.view.shown()
			corner, edge := pixel(c, paint.Point{X: land.X + 1, Y: land.Y + 1}), pixel(c, paint.Point{X: land.X + 1, Y: land.Y + 40})
			if corner.A != 0 || edge.A != 255 || land.W < 373 {
				t.Errorf("%s at %v× covers %v, with %v at its corner and %v at its edge", preset, zoom, land, corner, edge)
			}
		}
	}
}

func TestEveryLegendFitsItsRoom(t *testing.T) {
	for _, preset := range []string{"run6", "avm-mean", "realtors", "districts", "credit-crunch", "construction"} {
		n := Stage{Run: watch(t, "preset="+preset+"&tick=300")}
		n.scene().Sellers[0].Kind, n.scene().Buyers[0].Kind = len(n.Run.description.Sellers)-1, len(n.Run.description.Buyers)-1
		for _, overlay := range n.Run.description.Overlays {
			n.Overlay = overlay.ID
			for width, room := range map[float64]float32{374: 374, 561: 411, 650: 500} {
				c := draw(&n, int(width), 400)
				if _, rows := n.keys(c, plot.Light).place(c, float64(room), paint.Font{Size: 10}); rows > 2 {
					t.Errorf("%s by %s takes %v rows at %v", preset, overlay.ID, rows, width)
				}
				n.DrawLegend(c, c.Begin(int(width), 100, 1), plot.Light)
				outside := func(v paint.Vertex) bool {
					return v.DstX < -2 || v.DstX > room+2 || v.DstY < 0 || v.DstY > LegendHeight
				}
				if slices.ContainsFunc(c.Batches()[0].Vertices, outside) {
					t.Errorf("%s by %s leaves its room at %v", preset, overlay.ID, width)
				}
			}
		}
	}
}

func TestATrailFollowsTheStepsAndRoundsTheirCorner(t *testing.T) {
	way := trail{known: 3}
	way.steps[0].dx, way.steps[1].dy, way.steps[2].dy = 1, 1, 1
	for back, want := range map[float64][2]float64{0.25: {-0.25, 0}, 1: {-0.875, -0.125}, 2: {-1, -1}, 5: {-1, -2}} {
		if dx, dy := way.behind(1, back); dx != want[0] || dy != want[1] {
			t.Errorf("%v steps back is %v, %v", back, dx, dy)
		}
	}
}

func TestTagsNeverOverlapOrClipAndThinOutWithSpeed(t *testing.T) {
	for _, link := range []string{"run6", "run6&buyers=300&sellers=200", "run1", "construction", "run6&width=3&height=2&sellers=5"} {
		run, counts := watch(t, "preset="+link+"&tick=100"), map[float64]int{}
		for range 25 {
			run.Sim.Step()
			run.Look()
			for _, speed := range []float64{5, 20, 50, 100} {
				n := Stage{Run: run, Speed: speed, Phase: 0.5}
				c := draw(&n, 400, 480)
				_, boards := n.placeTags(c, plot.FontOn(plot.Light.Winner, 12))
				counts[speed] += len(boards)
				for i, board := range boards {
					covers := func(other paint.Rect) bool { return !other.Intersect(board).Empty() }
					inside := n.view.shown().Intersect(board)
					if slices.ContainsFunc(boards[:i], covers) || inside.W*inside.H < board.W*board.H-1e-6 {
						t.Fatalf("%s at tick %d: %v among %v", link, run.Sim.Tick(), board, boards)
					}
				}
			}
		}
		if counts[5] == 0 || counts[50] >= counts[20] || counts[100] > 0 {
			t.Errorf("%s: tags by speed: %v", link, counts)
		}
	}
}

func TestAnOverlayOfListingsShowsRoundThem(t *testing.T) {
	n := Stage{Run: watch(t, "preset=run1&tick=300"), Overlay: "time", Phase: 1}
	pixels, shading, seen := draw(&n, 630, 690).Image(), n.scene().shade("time"), 0
	for _, m := range shading.marks {
		p, want := n.view.home(m.x, m.y), shading.colour(plot.Light, m.value)
		if got := pixels.RGBAAt(int(p.X-n.view.figure*0.55), int(p.Y)); like(got, want) {
			seen++
		}
	}
	if seen < len(shading.marks)/2 || seen == 0 { // buyers and tags cover some
		t.Errorf("%d of %d listings show their colour", seen, len(shading.marks))
	}
}

// A picture that overflows the atlas by itself would never be shown.
func TestEveryZoomFitsTheAtlasOnTheSharpestScreens(t *testing.T) {
	for _, link := range []string{
		"run6&avm=mean&avm_share=0.3&comp_radius=2&sigma=60&ask_filter=false&tick=900", "realtors&tick=600", "construction&tick=600",
	} {
		n := Stage{Run: watch(t, "preset="+link), Phase: 0.5, Speed: 5}
		for _, n.Overlay = range []string{"value", "sale"} {
			n.ZoomOut()
			for range 5 {
				c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
				n.Draw(c, c.Begin(2400, 2400, 3), plot.Light)
				if c.Atlas().Recover() {
					t.Errorf("%s, coloured by %s, with plots of %.0f", link, n.Overlay, n.view.plot)
				}
				n.ZoomBy(1.45)
			}
		}
	}
}
