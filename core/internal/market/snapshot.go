package market

import (
	"math"
	"slices"

	"edem/internal/table"
)

// Snapshot is a market at one tick, as plain data for drawing.
//
// Prices can leave float64's range, so every amount here is a multiple of an anchor: the
// home's value at that moment in the speculative market, the textbook price in the equilibrium
// market, the true cost in the construction market and the true value in the closed forms.
type Snapshot struct {
	Market        string
	Tick          int
	Width, Height int // homes

	// Level is log10 of the market's price over its benchmark: value over fair value,
	// market price over textbook price, or contract price over true cost.
	Level float64
	// HomeLevels is Level for each home, at y*Width+x. It is empty while all homes share Level.
	HomeLevels []float32
	// Layers are the values of the market's own overlays.
	Layers []Layer

	Buyers  []Buyer  // by rising ID; contractors in the construction market
	Sellers []Seller // by rising ID; homeowners' projects in the construction market
	Bids    []Bid    // the latest few thousand, oldest first; empty unless the run is watched
	Sales   []Sale   // likewise: sales, awarded contracts, or the wins that moved an epoch's value
	// Incidents are the latest of what the description's Incident names, oldest first, if the run is watched.
	Incidents []Incident
	// Round is the one under way or just ended, if the market sets its price once a round and the run is watched.
	Round *Round
}

// Round is a stretch of bidding that ends in a new price.
type Round struct {
	From, To  int       // its first and last ticks
	Wins      []float32 // the one bid of each winner that counts
	SetsPrice bool      // their mean is the next price
}

// MeanBid returns the mean of the latest bids, or NaN if there are none.
func (s *Snapshot) MeanBid() float64 { return mean(s.Bids, func(b *Bid) float32 { return b.Amount }) }

// MeanSale returns the mean of the latest bids that set a price, or NaN if there are none.
func (s *Snapshot) MeanSale() float64 { return mean(s.Sales, func(s *Sale) float32 { return s.Price }) }

func mean[Event any](events []Event, amount func(*Event) float32) float64 {
	sum := 0.0
	for i := range events {
		sum += float64(amount(&events[i]))
	}
	return sum / float64(len(events))
}

// Layer is a value for each home, at y*Width+x, or NaN where there is none.
type Layer struct {
	ID     string // of its overlay
	Values []float32
}

// AddLayer appends a layer to a snapshot whose size is set, and returns its values, all NaN.
func AddLayer(dst *Snapshot, id string) []float32 {
	dst.Layers = slices.Grow(dst.Layers, 1)[:len(dst.Layers)+1] // keeps the memory of an earlier snapshot
	layer, homes := &dst.Layers[len(dst.Layers)-1], dst.Width*dst.Height
	layer.ID, layer.Values = id, slices.Grow(layer.Values[:0], homes)[:homes]
	for i := range layer.Values {
		layer.Values[i] = float32(math.NaN())
	}
	return layer.Values
}

// Buyer is an agent who walks and bids.
type Buyer struct {
	ID      int // from 1, in order of entry, among buyers and sellers alike; never reused
	X, Y    int
	Heading float64 // degrees; 0 is +Y and 90 is +X
	Winner  bool    // counts as a winner now, holds a listing's best bid, or is building
	Guided  bool    // anchors on the valuation algorithm
	Strain  float64 // a contractor's way to bankruptcy, from 0 to 1
	Kind    int     // in the description's Buyers
}

// Seller is an agent who stays at one home and takes bids.
type Seller struct {
	ID       int
	X, Y     int
	Ask      float64 // 0 before the first ask
	Best     float64 // 0 without a bid
	Listed   int     // the tick at which it came to this home
	Realtor  bool    // a realtor runs the listing
	Progress float64 // how much of a project is built, from 0 to 1; above 0 once awarded
	Kind     int     // in the description's Sellers
}

// Bid is one offer.
type Bid struct {
	Tick          int32
	X, Y          int16
	Buyer, Seller int64
	Amount, Ask   float32
	Won           bool // it won: at once where leading is winning, otherwise once that is known
}

// Sale is a bid that set a price.
type Sale struct {
	Tick          int32
	X, Y          int16
	Buyer, Seller int64
	Price         float32
	Waited        int32 // ticks on the market
}

// Incident is a mishap at a home, such as a foreclosure.
type Incident struct {
	Tick int32
	X, Y int16
}

// Fact is one labelled value, written for people.
type Fact struct{ Label, Text string }

// Report is an account for people of an agent, a home or the latest move of the price.
type Report struct {
	Title  string
	Facts  []Fact     // state, or arithmetic step by step
	Header []string   // of a table of the bids concerned
	Rows   [][]string // at most a few dozen
}

// Column describes one value of a tick's row.
type Column = table.Quantity
