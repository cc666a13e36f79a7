package report

import (
	"fmt"

	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/shown"
	"edem/internal/study/words"
)

// Figure is the figure of one of the paper's runs.
type Figure struct {
	plot.Figure
	Run     string // begins the names of its claims
	File    string // without an extension
	Caption string
	SVG     []byte // for the caller to fill in
}

// Figures returns the nine figures.
func (r Results) Figures() []Figure {
	p := r.Paths
	grid := r.Grid.Report().Figures[0]
	grid.Title = "The bubble across settings"
	figures := []Figure{
		{Figure: p["run1"].Figure(), File: "stable",
			Caption: "Estimates miss by at most 5%. " +
				"The market price against the textbook price, and the two sides of the market. Runs 1 to 3 share one price axis."},
		{Figure: p["run2"].Figure(), File: "cycles",
			Caption: "Estimates miss by up to 25%. Each seed swings in its own time, so the median is calmer than any one of them."},
		{Figure: p["run3"].Figure(), File: "patience",
			Caption: "As run 1, with sellers who collect bids for up to twice as long."},
		{Figure: p["run4"].Figure(), File: "density",
			Caption: "As run 1, with half the demand, so that half as many agents share the same map."},
		{Figure: shocks(p["run5a"], p["run5b"]), File: "shocks",
			Caption: "A: demand halves at tick 3,000, and patience rises to 165 at tick 7,000. B: demand switches every 2,000 ticks."},
		{Figure: p["run6"].Figure(), File: "bubble",
			Caption: "Winning bids become the next epoch’s value. A straight line on this scale is exponential growth."},
		{Figure: balanced(p["run6"], p["run7-trend"], p["run7-revert"]), File: "balancer",
			Caption: "Run 6 beside two markets where a rising price moves agents from one side to the other."},
		{Figure: p["run8"].Figure(), File: "disagreement",
			Caption: "A rising price draws buyers in while σ grows by half a point each epoch."},
		{Figure: grid, File: "grid",
			Caption: "Run 6 to tick 1,500, for five values of the balancer and six of σ."},
	}
	price := func(i int) *plot.Chart { return figures[i].Panels[0].(*plot.Chart) }
	plot.ShareY(price(0), price(1), price(2))
	for i := range figures {
		f := &figures[i]
		f.Run = fmt.Sprintf("run%d", i+1)
		f.File, f.Title = f.Run+"-"+f.File, fmt.Sprintf("Run %d: %s", i+1, f.Title)
	}
	return figures
}

// shocks draws the prices of some ensembles, one above another.
func shocks(ensembles ...picture.Paths) plot.Figure {
	var charts []*plot.Chart
	for i, p := range ensembles {
		price := p.Price()
		price.Title, price.Y.Label, price.Room = fmt.Sprintf("%c. %s", 'A'+i, words.Title(p.Scenario())), price.Title, 180
		charts = append(charts, price)
	}
	return ensembles[0].FigureOf("Shocks to demand", charts)
}

// balanced draws ensembles that differ in their balancer, each in a colour of its own: their prices, buyers and sellers.
func balanced(ensembles ...picture.Paths) plot.Figure {
	var charts []*plot.Chart
	for i, p := range ensembles {
		s := p.Scenario()
		own := []*plot.Chart{p.Price()}
		own[0].Series[0].Label = fmt.Sprintf("%s (balancer = %s)", words.Title(s), plot.Minus(s.Get("balancer")))
		for at, column := range s.Columns() {
			if column.Name == "n_buyers" || column.Name == "n_sellers" {
				own = append(own, p.Chart(shown.Chart{Title: column.Label, Columns: []int{at}}))
			}
		}
		for k, chart := range own {
			lines := chart.Series
			if i == 0 {
				chart.Series, charts = nil, append(charts, chart)
			}
			for _, line := range lines {
				if k > 0 {
					line.Label = "" // the first legend says it all
				}
				if line.Mark != plot.Dashed {
					line.Colour = []int{plot.Orange, plot.Blue, plot.Green}[i]
				} else if i < len(ensembles)-1 {
					continue // they share one benchmark
				}
				charts[k].Series = append(charts[k].Series, line)
			}
		}
	}
	return ensembles[0].FigureOf("How entry and exit shape the bubble", charts, "balancer")
}
