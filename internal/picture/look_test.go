package picture

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

func draw(n *Stage, width, height int) *paint.Canvas {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	n.Draw(c, c.Begin(width, height, 1), plot.Light)
	return c
}

func TestBlocksHoldEveryHomeOnceWhateverIsInView(t *testing.T) {
	for _, size := range []image.Point{{32, 32}, {1, 1}, {1, 40}, {17, 5}, {100, 33}} {
		whole := image.Rectangle{Max: size}
		var all, corner town
		all.survey(whole, whole)
		homes, designs := map[image.Point]bool{}, map[int]bool{}
		for _, l := range all.lots {
			homes[image.Pt(l.x, l.y)], designs[l.design] = true, true
			if math.Abs(l.at.X-float64(l.x)-0.5) > street/2 || math.Abs(l.at.Y-float64(l.y)-0.5) > street/2 {
				t.Errorf("%+v has left its plot", l)
			}
		}
		if len(all.lots) != size.X*size.Y || len(homes) != len(all.lots) || len(homes) > 50 && len(designs) < 5 {
			t.Errorf("%v: %d lots at %d homes, of %d designs", size, len(all.lots), len(homes), len(designs))
		}
		corner.survey(whole, image.Rectangle{size.Div(2), size})
		for _, l := range corner.lots {
			if !slices.Contains(all.lots, l) {
				t.Errorf("%v: %+v is another home when less is in view", size, l)
			}
		}
	}
}

// The homes' pieces are measured, so no colour comes into it.
func TestHomesSwellAndShrinkWithTheirValue(t *testing.T) {
	size := func(level float64) float32 {
		c := paint.NewCanvas(paint.NewAtlas(nil))
		c.Begin(100, 100, 1)
		sample := lot{girth: 1}
		newBuilder(c, plot.Light, 36).value(paint.Point{X: 50, Y: 50}, sample.step(steep(level, 3)), plot.Light.Text)
		vertices := c.Batches()[0].Vertices
		return vertices[len(vertices)-1].DstX - vertices[len(vertices)-2].DstX
	}
	last := float32(0)
	for _, ratio := range []float64{0.001, 0.1, 1, 1.5, 3, 20, 400} {
		if now := size(math.Log10(ratio)); now <= last {
			t.Errorf("at %v times its worth a home is %v wide, and was %v", ratio, now, last)
		} else {
			last = now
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
				notice := n.drawChain(c, plot.Light)
				_, boards := n.placeTags(c, plot.FontOn(plot.Light.Winner, 12), notice)
				counts[speed] += len(boards)
				for i, board := range boards {
					covers := func(other paint.Rect) bool { return !other.Intersect(board).Empty() }
					inside := n.view.shown().Intersect(board)
					if slices.ContainsFunc(boards[:i], covers) || covers(notice) || inside.W*inside.H < board.W*board.H-1e-6 {
						t.Fatalf("%s at tick %d: %v among %v and %v", link, run.Sim.Tick(), board, boards, notice)
					}
				}
			}
		}
		if counts[5] == 0 || counts[50] >= counts[20] || counts[100] > 0 {
			t.Errorf("%s: tags by speed: %v", link, counts)
		}
	}
}

func TestWinningBidsReachTheNoticeBeforeTheHomesMove(t *testing.T) {
	run := watch(t, "preset=run6&tick=200")
	for run.scene.move.levels < 0.01 {
		run.Sim.Step()
		run.Look()
	}
	var told []string
	for _, fact := range run.Sim.Explain().Facts {
		told = append(told, fact.Text)
	}
	var stages []string
	for range 12 {
		n := Stage{Run: run, Speed: 5, Phase: 0.5}
		draw(&n, 630, 690)
		bids, moved := n.notice(func(text string) bool { return len(text) < 40 })
		near, far := run.scene.Level, run.scene.Level
		if wave := n.wave(); wave != nil {
			near, _ = wave(n.view.home(16, 31), near)
			far, _ = wave(n.view.home(0, 0), far)
		}
		stages = append(stages, fmt.Sprint(moved != "", near == run.scene.Level, far == run.scene.Level))
		_, mean, _ := strings.Cut(bids, "mean ")
		if mean == "" || !strings.Contains(strings.Join(told, " "), mean) || moved != "" && moved != "Value "+mean {
			t.Errorf("the notice says %q and %q, and the market %q", bids, moved, told)
		}
		run.Sim.Step()
		run.Look()
	}
	if got := strings.Join(slices.Compact(stages), ", "); got != "false false false, true true false, true true true" {
		t.Errorf("the move is told, near and far in this order: %s", got)
	}
}

func TestAWaitingOrStillMapShowsTheValueAsItIs(t *testing.T) {
	run := watch(t, "preset=run6&tick=200")
	for run.scene.move.tick != run.Sim.Tick() {
		run.Sim.Step()
		run.Look()
	}
	for _, n := range []Stage{{Run: run, Phase: 1}, {Run: run, Phase: 1, Speed: 5, Still: true}} {
		draw(&n, 630, 690)
		if n.wave() != nil {
			t.Errorf("at speed %v it shows the value before the move", n.Speed)
		} else if _, moved := n.notice(func(text string) bool { return len(text) < 40 }); moved == "" {
			t.Errorf("at speed %v it does not tell of the move", n.Speed)
		}
	}
}

func TestWinnersStayBuyersAndHardHatsStayUpright(t *testing.T) {
	quads := func(run *Run, change func(*core.Buyer)) []paint.Vertex {
		n := Stage{Run: run, Phase: 0.3}
		c := draw(&n, 630, 690)
		run.scene.Buyers, run.scene.trails = run.scene.Buyers[:1], run.scene.trails[:1]
		change(&run.scene.Buyers[0])
		c.Begin(630, 690, 1)
		n.drawBuyers(c, plot.Light, 0, run.description.Buyers[0])
		return slices.Clone(c.Batches()[0].Vertices)
	}
	run := watch(t, "preset=run6&tick=50")
	plain, winner := quads(run, func(b *core.Buyer) { b.Winner = false }), quads(run, func(b *core.Buyer) { b.Winner = true })
	if len(winner) <= len(plain) || winner[len(plain)-1].DstX != plain[len(plain)-1].DstX ||
		winner[len(plain)-1].ColorB != plain[len(plain)-1].ColorB {
		t.Errorf("a winner is not a buyer with something more: %v, %v", winner, plain)
	}
	for q := range slices.Chunk(quads(watch(t, "preset=construction&tick=50"), func(b *core.Buyer) { b.Strain, b.Heading = 0.9, 70 }), 4) {
		if q[0].DstY != q[1].DstY {
			t.Errorf("a contractor leans: %v", q)
		}
	}
}

func TestAnOverlayOfListingsShowsFromUnderTheirSigns(t *testing.T) {
	n := Stage{Run: watch(t, "preset=run1&tick=300"), Overlay: "time", Phase: 1}
	pixels, shading, seen := draw(&n, 630, 690).Image(), n.scene().shade("time"), 0
	for _, m := range shading.marks {
		p, want := n.view.home(m.x, m.y), shading.scale.Colour(plot.Light, m.value)
		if got := pixels.RGBAAt(int(p.X-n.view.plot*0.6), int(p.Y)); math.Abs(float64(got.R)-255*float64(want.R)) < 2 {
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

func TestAForksLegendNamesTheOriginalOnce(t *testing.T) {
	p := Plots{Run: watch(t, "preset=run1&tick=50"), Original: watch(t, "preset=run2&tick=50")}
	chart, shared := p.Chart(p.Run.description.Charts[0]), 0
	for _, s := range chart.Series {
		if s.Shared == OriginalName {
			shared++
		}
	}
	if shared == 0 || 2*shared != len(chart.Series) {
		t.Errorf("%d of %d lines share its key", shared, len(chart.Series))
	}
}

func TestWinsAreComparedWithBidsOfTheSameTicks(t *testing.T) {
	run := watch(t, "preset=run5a&tick=3990")
	bids, wins := run.scene.bidSamples()
	if all, winning := mean(bids), mean(wins); !(math.Abs(all-winning) < 15) || len(wins) >= len(run.scene.Sales) {
		t.Errorf("after a shock all bids are at %v%%, and %d wins at %v%%", all, len(wins), winning)
	}
}

func TestTheNoticeFitsAPhone(t *testing.T) {
	n := Stage{Run: watch(t, "preset=run6&tick=101")}
	draw(&n, 290, 340)
	if bids, moved := n.notice(func(string) bool { return false }); !strings.HasPrefix(bids, "Won at +") || moved == "" {
		t.Errorf("the notice says %q and %q", bids, moved)
	}
}
