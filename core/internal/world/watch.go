package world

import (
	"fmt"

	"edem/core/internal/market"
	"edem/internal/number"
)

// Totals counts bids and sales since tick 0.
func (w *World) Totals() market.Totals { return w.totals }

// CountBids adds to the totals.
func (w *World) CountBids(n int) { w.totals.Bids += int64(n) }

// CountSale adds to the totals a sale that took so many ticks.
func (w *World) CountSale(waited int) {
	w.totals.Sales++
	w.totals.TicksOnMarket += int64(waited)
}

// Watch starts the journal.
func (w *World) Watch() {
	if w.Journal == nil {
		w.Journal = market.NewJournal(w.Population())
	}
}

// Watched reports whether there is a journal to write in.
func (w *World) Watched() bool { return w.Journal != nil }

// JournalBid writes a bid in the journal and returns its entry. Amounts are multiples of the market's anchor.
func (w *World) JournalBid(buyer, seller Slot, amount, ask float64) int64 {
	home := w.HomeOf(seller)
	return w.Journal.AddBid(market.Bid{
		Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: w.ids[buyer], Seller: w.ids[seller],
		Amount: float32(amount), Ask: float32(ask),
	})
}

// JournalSale writes a sale in the journal and returns it. It takes IDs, as the pair may have left.
func (w *World) JournalSale(buyerID, sellerID int, home Home, price float64, waited int) market.Sale {
	sale := market.Sale{
		Tick: int32(w.Tick), X: home.X, Y: home.Y, Buyer: int64(buyerID), Seller: int64(sellerID),
		Price: float32(price), Waited: int32(waited),
	}
	w.Journal.AddSale(sale)
	return sale
}

// Listen sets who is told of each bid and sale.
func (w *World) Listen(hear market.Listener) { w.hear = hear }

// Heard reports whether there is anyone to Tell.
func (w *World) Heard() bool { return w.hear != nil }

// Tell reports an event of this tick at a home.
func (w *World) Tell(home Home, e market.Event) {
	e.Tick, e.X, e.Y = w.Tick, int(home.X), int(home.Y)
	w.hear(e)
}

// Survey fills a snapshot with the map, the journal and every agent's ID and place. The market
// says the rest about each agent, first of the buyers and then of the sellers.
func (w *World) Survey(dst *market.Snapshot, buyer func(Slot, *market.Buyer), seller func(Slot, *market.Seller)) {
	dst.Width, dst.Height = w.Width, w.Height
	for slot := range w.All(Buyer) {
		a := w.Agents[slot]
		dst.Buyers = append(dst.Buyers, market.Buyer{ID: w.ID(slot), X: int(a.X), Y: int(a.Y), Heading: a.Heading})
		buyer(slot, &dst.Buyers[len(dst.Buyers)-1])
	}
	for slot := range w.All(Seller) {
		a := w.Agents[slot]
		dst.Sellers = append(dst.Sellers, market.Seller{ID: w.ID(slot), X: int(a.X), Y: int(a.Y)})
		seller(slot, &dst.Sellers[len(dst.Sellers)-1])
	}
	dst.Bids, dst.Sales = w.Journal.Bids(dst.Bids), w.Journal.Sales(dst.Sales)
}

// Inspector tells of a world's agents and homes in one market's words.
type Inspector struct {
	World         *World
	Buyer, Seller string // what one of each is called
	// Listed labels whether a home has a seller, "For sale", and By goes before that one's ID: "by seller".
	Listed, By                    string
	DescribeBuyer, DescribeSeller func(*market.Report, Slot)
}

// Agent reports on the living buyer or seller with an ID, if there is one.
func (in Inspector) Agent(id int) (r market.Report, found bool) {
	slot := in.World.Find(id)
	name, describe := in.Buyer, in.DescribeBuyer
	switch in.World.Agents[slot].Role {
	case Gone:
		return r, false
	case Seller:
		name, describe = in.Seller, in.DescribeSeller
	}
	r.Title = fmt.Sprintf("%s %d", name, id)
	market.AddFact(&r, "At", "%v", in.World.HomeOf(slot))
	describe(&r, slot)
	return r, true
}

// Home reports on a home and its seller.
func (in Inspector) Home(home Home) market.Report {
	w, r := in.World, market.Report{Title: fmt.Sprintf("Home %v", home)}
	if sellers := w.AgentsAt(Seller, home); len(sellers) > 0 {
		market.AddFact(&r, in.Listed, "%s %d", in.By, w.ID(sellers[0]))
		in.DescribeSeller(&r, sellers[0])
	} else {
		market.AddFact(&r, in.Listed, "no")
	}
	market.AddFact(&r, in.Buyer+"s here", "%s", number.Count(len(w.AgentsAt(Buyer, home))))
	return r
}
