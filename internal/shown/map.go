package shown

// Kind is one kind of buyer or seller.
type Kind struct {
	ID     string
	Name   string // of one of them, as on a button: "Seller"
	Legend string // what its shape stands for: "For sale"
	Look   Look
	Colour int // from 1, in the palette of the charts; 0 for the look's own
}

// Look is the shape of an agent on the map.
type Look int

// The looks of buyers, then of sellers.
const (
	Walker      Look = iota // a dot
	Follower                // a diamond
	HardHat                 // a hat that reddens with Strain
	Sign                    // a dark home
	FlaggedSign             // the same, with a flag
	Site                    // a marked plot, and then a home that fills with Progress
)

// Overlay is a way to colour the homes. Its values are worked out from any snapshot if its ID is
// one of those below, and are otherwise those of the snapshot's layer with that ID.
type Overlay struct {
	ID, Title string
	// Ratio is set if the values are log10 of a ratio. Otherwise they are amounts from 0 up.
	Ratio bool
	// Span is a ratio at which the colours are well on their way, or the least amount that they cover.
	Span float64
	// Alarm, if set, names the amounts above Span. They are marked, and the colours stop there.
	Alarm string
	// Classes, if set, name the values 0, 1, …, which are then no amounts.
	Classes []string
}

// The overlays that any market with a map can offer.
const (
	LevelOverlay    = "value"   // the price against its benchmark
	LastSaleOverlay = "sale"    // each home's latest sale against the anchor
	BestBidOverlay  = "bid"     // each listing's best bid against its ask
	WaitOverlay     = "time"    // how long each listing has waited
	TrafficOverlay  = "traffic" // how many recent bids each home drew
)

// Overlays returns those five, with a market's titles for the first three. Levels have one span, so that
// a ratio has one colour in every market.
func Overlays(level, lastSale, bestBid string) []Overlay {
	return []Overlay{
		{ID: LevelOverlay, Title: level, Ratio: true, Span: 4},
		{ID: LastSaleOverlay, Title: lastSale, Ratio: true, Span: 1.2},
		{ID: BestBidOverlay, Title: bestBid, Ratio: true, Span: 1.2},
		{ID: WaitOverlay, Title: "Time on market, in ticks", Span: 20},
		{ID: TrafficOverlay, Title: "Bid traffic, in recent bids", Span: 5},
	}
}
