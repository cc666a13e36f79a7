package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shown"
)

// trial is the picture of a market without a map: the latest trial's bids on a line of prices, over
// the pile of the prices that recent trials ended at.
type trial struct {
	*scene
	formula float64 // the mean price that theory gives, over the anchor
}

func (n *Stage) drawTrial(c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	run, d, tr := n.Run, n.scene().description, trial{n.scene(), 1}
	if i := slices.IndexFunc(run.columns, func(c core.Column) bool { return c.Benchmark }); i >= 0 && run.Sim.Err() == nil {
		tr.formula, _ = run.Sim.Value(run.columns[i].Name)
	}
	var keys legend
	keys.add(d.Bid, tr.buyerKey(c, t, d.Buyers[0], 0, false))
	keys.add(d.Winner, tr.buyerKey(c, t, d.Buyers[0], 0, true))
	keys.add(d.Sale, func(at paint.Point) { c.Sprite(plot.Tile, at, 11, pile(t)) })
	r.H -= LegendHeight
	keys.draw(c, paint.Rect{X: r.X, Y: r.Bottom(), W: r.W}, t)
	c.Rounded(r, rounding, ground(t, t.Home))
	reach := max(1, run.setting(d.Spread, run.Sim.Tick()))
	for _, sale := range tr.Sales { // the spread may have been wider a moment ago
		reach = max(reach, math.Abs(percent(sale.Price)))
	}
	f := plot.Frame{
		Rect: paint.Rect{X: r.X + 28, Y: r.Y + 70, W: r.W - 56, H: r.H - 116},
		Low:  plot.XY{X: -reach}, High: plot.XY{X: reach, Y: 1},
	}
	if f.Empty() {
		return
	}
	tr.drawPile(c, t, &f)
	tr.drawLines(c, t, &f)
	tr.drawBids(c, t, &f)
}

// pile is the colour of past prices, which stay behind the latest bids.
func pile(t *plot.Theme) paint.Colour { return t.Series[plot.Orange].Faded(0.6) }

func percent(ratio float32) float64 { return (float64(ratio) - 1) * 100 }

func (tr *trial) drawLines(c *paint.Canvas, t *plot.Theme, f *plot.Frame) {
	font, axis := t.Small(), plot.Axis{Suffix: "%"}
	c.Fill(paint.Rect{X: f.X, Y: f.Bottom(), W: f.W, H: 1}, t.Muted)
	for _, mark := range axis.Ticks(f.Low.X, f.High.X, int(f.W/60)) {
		c.Text(mark.Label, paint.Point{X: f.Point(plot.XY{X: mark.At}).X, Y: f.Bottom() + 13}, paint.Middle, font)
	}
	c.Text("Below or above "+tr.description.Anchor, paint.Point{X: f.Centre().X, Y: f.Bottom() + 30}, paint.Middle, font)

	truth := f.Point(plot.XY{Y: 1})
	c.Fill(paint.Rect{X: truth.X - 0.5, Y: truth.Y - 14, W: 1, H: f.H + 14}, t.Muted)
	c.Sprite(house, paint.Point{X: truth.X, Y: truth.Y - 28}, 24, t.Text)
	c.Text(shown.Label(tr.description.Benchmark), paint.Point{X: truth.X, Y: truth.Y - 51}, paint.Middle, font)

	if tr.Tick == 0 { // a lesson is still asking where the prices will fall
		return
	}
	formula := f.Point(plot.XY{X: (tr.formula - 1) * 100, Y: 1})
	c.Stroke([]paint.Point{formula, {X: formula.X, Y: f.Bottom()}}, paint.Line{Width: 1.5, Colour: t.Text, Dash: 5, Gap: 4})
	half := c.Width("Formula", font)/2 + 4
	if math.Abs(formula.X-truth.X) < half { // clear of the true value's line
		formula.X = truth.X + math.Copysign(half, formula.X-truth.X)
	}
	c.Text("Formula", paint.Point{X: min(formula.X, f.Right()+16-half), Y: formula.Y - 8}, paint.Middle, font)
}

func (tr *trial) drawPile(c *paint.Canvas, t *plot.Theme, f *plot.Frame) {
	const bins = 40
	var counts [bins]float64
	most := 8.0
	for _, sale := range tr.Sales {
		bin := min(bins-1, max(0, int((percent(sale.Price)-f.Low.X)/(f.High.X-f.Low.X)*bins)))
		counts[bin]++
		most = max(most, counts[bin])
	}
	for bin, count := range counts {
		height := f.H * 0.42 * count / most
		c.Rounded(paint.Rect{X: f.X + f.W*float64(bin)/bins + 1, Y: f.Bottom() - height, W: f.W/bins - 2, H: height}, 2, pile(t))
	}
}

func (tr *trial) drawBids(c *paint.Canvas, t *plot.Theme, f *plot.Frame) {
	bids := tr.Bids
	for len(bids) > 0 && bids[0].Tick != bids[len(bids)-1].Tick {
		bids = bids[1:]
	}
	row := 0.48 * f.H / float64(len(bids))
	size := min(24, max(9, 1.3*math.Sqrt(row*f.W/12)))
	buyer, pen := tr.buyers(c, t, tr.description.Buyers[0], size), c.Pen(1.5, t.Accent.Faded(0.25))
	font := plot.FontOn(t.Winner, 12)
	for i, bid := range bids {
		p := f.Point(plot.XY{X: percent(bid.Amount), Y: 0.97 - 0.48*(float64(i)+0.5)/float64(len(bids))})
		if len(bids) <= 40 {
			pen.Line(paint.Point{X: f.Centre().X, Y: p.Y}, p)
		}
		buyer(p, 0, bid.Won)
		label := tag{amount: bid.Amount, won: bid.Won}
		if board := label.board(c, font); row > board.H+2 {
			board.X, board.Y = p.X+size*0.6, p.Y-board.H/2
			if board.Right() > f.Right()+20 || bid.Amount < 1 && p.X-size-board.W > f.X-20 {
				board.X = p.X - size*0.6 - board.W
			}
			label.draw(c, t, board, font, 1)
		}
	}
}
