// Package flipping is a toy, and the least that a market on a map must be. A test lists it, and
// finds it in the app, in sweeps and in links. Every third buyer is a flipper, who pays a premium
// for a listed home and repaints it; the others pay the going rate.
package flipping

import (
	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
	"edem/internal/number"
	"edem/internal/shown"
)

// Definition is what the list of markets names.
var Definition = market.Define[Settings]("flipping", []market.Param{{
	Key: "flip_premium", Label: "Flippers' premium", Unit: "%", Default: "2", Live: true,
	Max: 10, Slider: market.Slide(0, 10, 1),
	Help: "What a flipper pays on top of the going rate.",
}}, market.RunKeys("500"), market.MapKeys)

// Settings has a field named like each key.
type Settings struct {
	market.Run
	market.Map
	FlipPremium float64 // percent
}

const (
	buyers, sellers = 30, 10
	flipper         = 1 // in the description's Buyers
)

// CheckStart refuses a map that is too small.
func (s Settings) CheckStart() *market.Refusal { return s.CheckRoom("width", sellers, buyers) }

// Columns describes a row.
func (Settings) Columns() []market.Column {
	return []market.Column{
		{Name: "going_rate", Label: "Going rate", Chart: "rate", Help: "The latest price, in rebuilding costs."},
		{Name: "n_painted", Label: "Repainted", Count: true, Chart: "paint",
			Help: "Homes that were ever flipped."},
	}
}

// Describe says how the market is shown.
func (Settings) Describe() shown.Description {
	return shown.Description{
		Lead: "A home that costs {} to rebuild goes for", Prices: "going rates", Money: 100_000,
		Headline: "Going rate to rebuilding cost", Column: "going_rate",
		Price: "going rate", Benchmark: "rebuilding cost", Anchor: "the going rate",
		TimeUnit: "Week", Period: 52,
		Buyers: []shown.Kind{
			{ID: "family", Name: "Family", Legend: "Family", Look: shown.Walker},
			flipper: {ID: "flipper", Name: "Flipper", Legend: "Flipper", Look: shown.Follower, Colour: 3},
		},
		Sellers: []shown.Kind{{ID: "owner", Name: "Owner", Legend: "On offer", Look: shown.Sign}},
		Winner:  "Has bought", Bid: "Offer", Sale: "Deal",
		Overlays: []shown.Overlay{{ID: "coats", Title: "Coats of paint", Span: 2}},
		Overlay:  "coats",
		Charts:   []shown.Chart{{ID: "rate", Title: "Going rate"}, {ID: "paint", Title: "Fresh paint"}, shown.BidsChart},
		Usual:    []string{"paint"},
	}
}

// Market is the running model. Its World has the map, the agents, the clock and the journal.
type Market struct {
	world.World
	settings Settings
	level    float64 // log10 of the going rate
	coats    map[world.Home]int
}

// Start returns the market at tick 0.
func (s Settings) Start(market.Options) market.Market {
	m := &Market{World: world.New(s.Seed, s.Map), settings: s, coats: map[world.Home]int{}}
	for range sellers {
		home, _ := m.FindHome()
		m.AddSeller(home)
	}
	for range buyers {
		m.AddBuyer()
	}
	return m
}

// Step is one week.
func (m *Market) Step() {
	for agent, host := range m.Play(nil) {
		if host != world.Nobody {
			m.buy(agent, host)
		}
	}
	m.EndTick()
}

func (m *Market) flips(buyer world.Slot) bool { return m.ID(buyer)%3 == 0 }

func (m *Market) buy(buyer, seller world.Slot) {
	home, price := m.HomeOf(seller), 1.0
	if m.flips(buyer) {
		price += m.settings.FlipPremium / 100
		m.coats[home]++
	}
	m.level += portable.Log10(price)
	if m.Heard() {
		e := market.Event{Buyer: m.ID(buyer), Seller: m.ID(seller), Amount: price, Ask: 1, Value: 1, FairValue: 1}
		m.Tell(home, e)
		e.Sale, e.Bids = true, 1
		m.Tell(home, e)
	}
	m.CountBids(1)
	m.CountSale(0)
	if m.Watched() {
		m.Journal.MarkWon(m.JournalBid(buyer, seller, price, 1))
		m.JournalSale(m.ID(buyer), m.ID(seller), home, price, 0)
	}
	if next, found := m.FindHome(); found {
		m.Move(seller, next)
	}
}

func (m *Market) Shock(s market.Settings, _ string) { m.settings = s.(Settings) }

func (m *Market) Level() float64 { return m.level }

func (m *Market) Row(dst []float64) []float64 {
	return append(dst, portable.Pow10(m.level), float64(len(m.coats)))
}

func (m *Market) Snapshot(dst *market.Snapshot) {
	m.Survey(dst, func(slot world.Slot, buyer *market.Buyer) {
		if m.flips(slot) {
			buyer.Kind = flipper
		}
	}, func(_ world.Slot, seller *market.Seller) { seller.Ask = 1 })
	layer := market.AddLayer(dst, "coats")
	for home, coats := range m.coats {
		layer[int(home.Y)*m.Width+int(home.X)] = float32(coats)
	}
}

func (m *Market) inspector() world.Inspector {
	return world.Inspector{
		World: &m.World, Buyer: "Buyer", Seller: "Owner", Listed: "On offer", By: "by owner",
		DescribeBuyer:  func(r *market.Report, slot world.Slot) { market.AddFact(r, "Flips", "%t", m.flips(slot)) },
		DescribeSeller: func(r *market.Report, _ world.Slot) { market.AddFact(r, "Asks", "the going rate") },
	}
}

func (m *Market) InspectAgent(id int) (market.Report, bool) { return m.inspector().Agent(id) }

func (m *Market) InspectHome(x, y int) market.Report { return m.inspector().Home(m.Wrap(x, y)) }

func (m *Market) Explain() market.Report {
	return market.Report{Title: "Each flip lifts the going rate"}
}

func (m *Market) Headline() string { return number.Power(m.level) + "×" }

func (m *Market) Sentence(shown.Past) string {
	return "Flippers have repainted " + market.Plural(len(m.coats), "home") + "."
}
