package construction

import "edem/core/internal/market"

// Definition is the construction market.
var Definition = market.Define[Settings]("construction", market.SigmaKey("15"), keys, market.RunKeys("5000"), market.MapKeys)

// Settings has the value of each key.
type Settings struct {
	market.Run
	market.Map
	Contractors, Projects, Quotes    int
	Sigma, Markup, Capital, WalkAway float64 // percent
	Patience, BuildTime, EntryDelay  int     // ticks
}

// CheckStart refuses more projects and contractors than there is room for.
func (s Settings) CheckStart() *market.Refusal {
	if homes := s.Width * s.Height; s.Projects > homes {
		return market.Refuse("projects", "there would be %d projects, but %d × %d is only %d homes and each holds one",
			s.Projects, s.Width, s.Height, homes)
	}
	return s.CheckRoom("contractors", float64(s.Projects), float64(s.Contractors))
}

var keys = []market.Param{{
	Key: "quotes", Label: "Quotes an owner wants", Default: "5", Live: true,
	Whole: true, Min: 1, Max: 50, Slider: market.Slide(1, 12, 1),
	Help: "An owner takes the lowest quote once it has this many.",
}, {
	Key: "markup", Label: "Contractors' markup", Unit: "%", Default: "0", Live: true, Max: 1000, Slider: market.Slide(0, 30, 0.5),
	Help: "What a contractor adds to its estimate of the cost.",
}, {
	Key: "contractors", Label: "Contractors", Group: "Contractors", Default: "60",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: market.Slide(1, 300, 1),
	Help: "How many contractors there is room for. All are in business at the start.",
}, {
	Key: "capital", Label: "Starting capital", Unit: "% of a project", Group: "Contractors", Default: "30", Live: true,
	Min: 0.01, Max: 1e6, Slider: market.Slide(5, 200, 5),
	Help: "The cash a new contractor enters with. It is bankrupt when losses have used that up.",
}, {
	Key: "entry_delay", Label: "Time to replace a bankrupt", Unit: "ticks", Group: "Contractors", Default: "200", Live: true,
	Whole: true, Min: 1, Max: market.MaxTicks, Slider: market.Slide(1, 1000, 1),
	Help: "How long on average until a newcomer takes a bankrupt's place.",
}, {
	Key: "projects", Label: "Projects", Group: "Homeowners", Default: "40",
	Whole: true, Min: 1, Max: market.MaxAgents - 1, Slider: market.Slide(1, 300, 1),
	Help: "How many homes have a project at any time. When one ends, another opens.",
}, {
	Key: "patience", Label: "Owners' patience", Unit: "ticks", Group: "Homeowners", Default: "200", Live: true,
	Whole: true, Min: 1, Max: market.MaxTicks, Slider: market.Slide(1, 500, 1),
	Help: "After this long an owner settles for the quotes it has.",
}, {
	Key: "build_time", Label: "Time to build", Unit: "ticks", Group: "Homeowners", Default: "60",
	Whole: true, Min: 1, Max: market.MaxTicks, Slider: market.Slide(1, 300, 1),
	Help: "How long a project takes. It is paid for as it is built.",
}, {
	Key: "walk_away", Label: "Owners who walk away", Unit: "%", Group: "Homeowners", Default: "2", Live: true,
	Max: 100, Slider: market.Slide(0, 25, 0.5),
	Help: "The chance that an owner abandons a contract partway, paying only for the work done.",
}}
