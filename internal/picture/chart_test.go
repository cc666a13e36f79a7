package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
)

// smallTown is a mortgage market that is quick to start.
const smallTown = "market=mortgage&warm_up=2&width=16&height=16"

// play is watch for a link whose fields may be changes, as "sigma=5@200".
func play(t *testing.T, link string) *Run {
	var fields []string
	var shocks []core.Shock
	for field := range strings.SplitSeq(link, "&") {
		setting, at, later := strings.Cut(field, "@")
		if !later {
			fields = append(fields, field)
			continue
		}
		key, value, _ := strings.Cut(setting, "=")
		tick, _ := strconv.Atoi(at)
		shocks = append(shocks, core.Setting{Key: key, Value: value}.At(tick))
	}
	s, tick, err := core.ParseLink(strings.Join(fields, "&"))
	if err == nil {
		s, err = s.WithShocks(append(s.Shocks(), shocks...))
	}
	if err != nil {
		t.Fatal(err)
	}
	return watch(t, s.Link(tick))
}

func mainChart(p Plots) plot.Chart { return p.Chart(p.Run.description.Charts[0]) }

// reader notes what is written, and where.
type reader struct {
	*paint.Canvas
	texts []string
	boxes []paint.Rect
}

func (r *reader) Text(text string, at paint.Point, align paint.Align, font paint.Font) float64 {
	width := r.Width(text, font)
	if text != "" {
		r.texts = append(r.texts, text)
		r.boxes = append(r.boxes, paint.Rect{X: at.X - width*float64(align), Y: at.Y - 5.5, W: width, H: 11})
	}
	return width
}

func read(c *paint.Canvas, chart plot.Chart, width, height int) *reader {
	r := &reader{Canvas: c}
	chart.Draw(r, c.Begin(width, height, 1), plot.Light, nil)
	return r
}

func TestEveryLineIsNamedAndNoWordIsCutOrCovered(t *testing.T) {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	for link, change := range map[string]string{
		"preset=run6&tick=3000": "sigma=5@900", "preset=districts&tick=200": "sigma=5@100", "preset=realtors&tick=900": "sigma=9@1",
		"preset=run1&tick=900": "demand_intercept=50@880", "preset=construction&tick=500": "markup=9@100",
		"preset=miller&tick=90": "sigma=9@40", smallTown + "&tick=900": "rate=9@400&job_loss=9@400&ltv_cap=70@400",
	} {
		plain, changed := play(t, link), play(t, link+"&"+change)
		for _, p := range []Plots{{Run: plain}, {Run: changed, Original: plain}} {
			for _, of := range plain.description.Charts {
				for _, size := range [][2]int{{374, 110}, {630, 120}, {630, 210}} {
					chart := p.Chart(of)
					r := read(c, chart, size[0], size[1])
					for i, box := range r.boxes {
						covers := func(o paint.Rect) bool {
							return o.X < box.Right() && box.X < o.Right() && o.Y < box.Bottom() && box.Y < o.Bottom()
						}
						outside := min(box.X, box.Y, float64(size[0])-box.Right(), float64(size[1])-box.Bottom()) < -0.01
						if outside || strings.Contains(r.texts[i], "…") || slices.ContainsFunc(r.boxes[:i], covers) {
							t.Errorf("%s, %s at %v: %q is cut or covered", link, of.ID, size, r.texts[i])
						}
					}
					for _, s := range chart.Series {
						drawn := slices.ContainsFunc(s.Points, func(p plot.XY) bool { return !math.IsNaN(p.Y) })
						if drawn && s.Mark != plot.Bars && s.Shared == "" && !strings.Contains(strings.Join(r.texts, " "), s.Label+s.Note) {
							t.Errorf("%s, %s at %v: %q is not named in %q", link, of.ID, size, s.Label, r.texts)
						}
					}
				}
			}
		}
	}
}

func TestTheMainChartIsInMoneyAndLinearWhileItCanBe(t *testing.T) {
	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	for link, want := range map[string][]string{
		"preset=run6&tick=579":                            {"Price, 2.937×", "Fair value", "300,000", "Round 0"},
		"preset=run6&tick=3000":                           {"Price, 423.7×", "10 million", "Log scale"},
		"preset=run1&tick=3000":                           {"Price, 1.002×", "Textbook price", "90,000", "110,000"},
		smallTown + "&tick=1100&rate=10@400":              {"Mortgage rate: 10%", "Fair value", "Year 0"},
		"preset=one-house&tick=300":                       {"Fair value", "Formula", "Trial 0"},
		"preset=run6&tick=579&fair_value=1e300&sigma=0.1": {"Fair value"},
	} {
		texts := read(c, mainChart(Plots{Run: play(t, link)}), 630, 210).texts
		lacks := func(text string) bool { return !slices.Contains(texts, text) }
		logarithmic := slices.Contains(want, "Log scale") || strings.Contains(link, "1e300")
		if slices.ContainsFunc(want, lacks) || lacks("Log scale") == logarithmic {
			t.Errorf("%s says %q", link, texts)
		}
	}
}

func TestTheHeadlineTheLineAndABandAreTheSameMoney(t *testing.T) {
	for link, money := range map[string]struct {
		column string
		unit   float64
	}{
		"preset=run6&fair_value=250&tick=300": {"mean_value", 1000}, "preset=run4&tick=900": {"market_price", 1000},
		"preset=construction&tick=300": {"contract_price", 1e5}, "preset=miller&tick=30": {"mean_price", 100},
		smallTown + "&tick=400&income=80000@100": {"price_index", 1},
	} {
		run := play(t, link)
		price, _ := run.Sim.Value(money.column)
		reported, _ := run.Sim.Value(run.description.Column)
		level := []float64{math.Log10(reported)}
		chart := mainChart(Plots{Run: run, Band: &experiment.Band{Ticks: []int{run.Sim.Tick()}, Low: level, Median: level, High: level}})
		for _, s := range chart.Series {
			if end := s.Points[len(s.Points)-1].Y; (s.Note != "" || s.Band.Low != nil) && !(math.Abs(end/price/money.unit-1) < 1e-9) {
				t.Errorf("%s: %s ends at %v, with a price of %v", link, s.Label, end, price)
			}
		}
		if got, want := run.Lead(nil).Number, roundMoney(math.Log10(price*money.unit)); got != want {
			t.Errorf("%s: the headline is %s, not %s", link, got, want)
		}
	}
}

func TestTheHeadlineGivesTheDifferenceOnceTheFuturesHaveParted(t *testing.T) {
	const change = "&sigma=5@200"
	before := play(t, "preset=run6&tick=200"+change).Lead(play(t, "preset=run6&tick=200"))
	with, without := play(t, "preset=run6&tick=579"+change), play(t, "preset=run6&tick=579")
	if before.Words != "A home worth 100,000 now costs" || without.Lead(nil) != (Lead{before.Words, "294,000"}) {
		t.Errorf("got %v and %v", before, without.Lead(nil))
	}
	want := Lead{"After 19 rounds, prices are", difference(with.Sim.Level() - without.Sim.Level())}
	if got := with.Lead(without); got != want || with.Time() != "Round 29" {
		t.Errorf("in %s got %v, want %v", with.Time(), got, want)
	}
	lines := mainChart(Plots{Run: with, Original: without}).Series
	if lines[0].Label != "With disagreement 5%" || lines[1].Label != "Without" || !slices.Equal(lines[0].Against, lines[1].Points) {
		t.Errorf("the lines are %q and %q", lines[0].Label, lines[1].Label)
	}
	dearer := play(t, "preset=run6&fair_value=200&tick=579")
	lines = mainChart(Plots{Run: dearer, Original: without}).Series
	if got := dearer.Lead(without).Number; got != "2 times as high" || math.Abs(lines[1].Points[0].Y-1e5) > 1e-3 {
		t.Errorf("from twice the fair value, prices are %s, and the other future starts at %v", got, lines[1].Points[0].Y)
	}
	for factor, want := range map[float64]string{
		0.9: "10% lower", 1.0001: "the same", 1.015: "1.5% higher", 3.2: "3.2 times as high", 0.001: "1,000 times lower",
	} {
		if got := difference(math.Log10(factor)); got != want {
			t.Errorf("%v is %q, not %q", factor, got, want)
		}
	}
}

func TestTheWinnersMarkIsTheNextPriceWhereItSaysSo(t *testing.T) {
	for link, says := range map[string]bool{
		"preset=run6": true, "preset=run7-trend": true, "preset=run7-revert": true, "preset=crowded&winner=final": true,
		"preset=run6&winner=random": true, "preset=english-auction": true, "preset=crowded&epoch=2": true,
		"preset=median-always": false, "preset=winsorised": false, "preset=districts": false, "preset=run6&rules.update=1.01": false,
	} {
		run, marked := play(t, link+"&tick=0"), 0
		for tick := 1; tick < 400; tick++ {
			run.Sim.Step()
			run.Look()
			b, ended := run.bids().Bids, run.scene.Round.To <= tick
			if len(b.Won) == 0 {
				continue
			}
			multiplier, _ := run.Sim.Value("multiplier")
			winners := 0
			for _, buyer := range run.scene.Buyers {
				if buyer.Winner {
					winners++
				}
			}
			marked++
			wrong := ended && math.Abs(1+b.Winners.X/100-multiplier) > 1e-6
			if strings.HasSuffix(b.Winners.Label, "the next price") != says || says && wrong {
				t.Fatalf("%s, tick %d: %+v, and the price moved by %v", link, tick, b.Winners, multiplier)
			}
			if !ended && len(b.Won) != min(winners, mostBidDots) {
				t.Fatalf("%s, tick %d: %d gold dots for %d winners", link, tick, len(b.Won), winners)
			}
		}
		if marked < 100 {
			t.Errorf("%s has winners in %d ticks", link, marked)
		}
	}
}

func TestARoundsDotsAreItsBids(t *testing.T) {
	run := play(t, "preset=run6&tick=559")
	before := run.Sim.Totals().Bids
	run.Sim.Advance(1)
	for run.Sim.Tick() < 579 {
		run.Sim.Step()
		run.Look()
		b := run.bids().Bids
		if dots, bids := len(b.Won)+len(b.Spare)+len(b.Lost), int(run.Sim.Totals().Bids-before); dots != bids || len(b.Asks) != bids {
			t.Errorf("tick %d: %d dots and %d asks for %d bids", run.Sim.Tick(), dots, len(b.Asks), bids)
		}
	}
}

func TestBidsAreAgainstTheGoingPriceAfterTheTextbooksMoves(t *testing.T) {
	for _, tick := range []string{"3020", "3990"} {
		b := play(t, "preset=run5a&tick="+tick).bids().Bids
		if all := slices.Concat(b.Won, b.Lost); slices.Min(all) < -10 || slices.Max(all) > 10 {
			t.Errorf("at tick %s they run from %v%% to %v%%", tick, slices.Min(all), slices.Max(all))
		}
	}
}
