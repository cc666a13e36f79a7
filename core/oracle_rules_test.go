package core_test

import (
	"math"
	"slices"
)

func (o *oracle) textbookPrice() float64 {
	s := o.settings
	return (s["demand_intercept"] - s["supply_intercept"]) / (s["supply_slope"] - s["demand_slope"])
}

func (o *oracle) quantity(line string) float64 {
	return math.RoundToEven(o.settings[line+"_intercept"] + float64(o.settings[line+"_slope"]*o.price))
}

func (o *oracle) newSeller() *plainAgent {
	sigma := o.settings["sigma"]
	return &plainAgent{seller: true, ask: o.price + float64(o.price*o.error(sigma)), sigma: sigma * o.rand.Unit()}
}

func (o *oracle) newBuyer() *plainAgent {
	return &plainAgent{sigma: o.settings["sigma"] * o.rand.Unit()}
}

func (o *oracle) setUpEquilibrium() {
	o.price = o.textbookPrice()
	for range int(o.quantity("supply")) {
		a := o.newSeller()
		a.timer = o.rand.Below(o.whole("patience"))
		o.findHome(a)
		o.roster = append(o.roster, a)
	}
	for range int(o.quantity("supply")) {
		o.placeBuyer(o.newBuyer())
	}
}

func (o *oracle) freshPatience() int {
	lo := min(50, o.whole("patience")-1)
	return lo + o.rand.Below(max(1, o.whole("patience")-lo))
}

func (o *oracle) sellerEnters(replaced *plainAgent) {
	a := o.newSeller()
	a.timer = o.freshPatience()
	o.rand.Below(1)
	if !o.findHome(a) {
		if replaced == nil {
			return
		}
		a.x, a.y = replaced.x, replaced.y
	}
	o.roster = append(o.roster, a)
}

func (o *oracle) buyerEnters() {
	a := o.newBuyer()
	o.rand.Below(1)
	o.placeBuyer(a)
}

func (o *oracle) actEquilibrium(a *plainAgent) {
	if a.seller {
		o.sellerDecides(a)
		return
	}
	if seller := o.sellerAt(a.x, a.y); seller != nil {
		o.rand.Below(1)
		var asks []float64
		for _, other := range o.side(true) {
			asks = append(asks, other.ask)
		}
		mean := plainMean(asks)
		bid := &plainBid{a, seller, mean + float64(mean*o.error(a.sigma))}
		if i := slices.IndexFunc(o.bids, func(b *plainBid) bool { return b.buyer == a && b.seller == seller }); i >= 0 {
			o.bids[i] = bid
		} else {
			o.bids = append(o.bids, bid)
		}
	}
	o.wiggleAndStep(a)
}

func (o *oracle) sellerDecides(a *plainAgent) {
	if a.timer > 0 {
		a.timer--
		return
	}
	var best *plainBid
	for _, b := range o.bids {
		if b.seller == a && (best == nil || b.amount > best.amount) {
			best = b
		}
	}
	if best == nil || best.amount < a.ask {
		a.ask -= float64(a.ask * (o.rand.Unit() * a.sigma / 100))
		if best == nil {
			a.timer = o.freshPatience()
		}
		return
	}
	var open []float64
	for _, b := range o.bids {
		if b.buyer == best.buyer {
			open = append(open, b.amount)
		}
	}
	if (best.amount >= plainMean(open)) == o.prose {
		o.bids = slices.DeleteFunc(o.bids, func(b *plainBid) bool { return b == best })
		return
	}
	o.sales = append(o.sales, best.amount)
	if len(o.sales) > o.whole("sale_window") {
		o.sales = o.sales[1:]
	}
	o.price = plainMean(o.sales)
	o.sellerEnters(a)
	o.buyerEnters()
	o.remove(a)
	o.remove(best.buyer)
}

func (o *oracle) endEquilibrium() {
	if o.tick%o.whole("balance_period") != 0 {
		return
	}
	if o.quantity("supply") > float64(len(o.side(true))) {
		o.sellerEnters(nil)
	} else {
		o.removeRandom(true)
	}
	if o.quantity("demand") > float64(len(o.side(false))) {
		o.buyerEnters()
	} else {
		o.removeRandom(false)
	}
}

func (o *oracle) speculatorEnters(seller bool) {
	a := &plainAgent{seller: seller, timer: o.whole("epoch")}
	if !seller {
		o.placeBuyer(a)
	} else if o.findHome(a) {
		o.roster = append(o.roster, a)
	}
}

func (o *oracle) setUpSpeculative() {
	o.value = o.settings["fair_value"]
	for i := range o.whole("sellers") + o.whole("buyers") {
		o.speculatorEnters(i < o.whole("sellers"))
	}
}

func (o *oracle) actSpeculative(a *plainAgent) {
	epoch, sigma := o.whole("epoch"), o.settings["sigma"]
	switch {
	case a.seller && a.timer == epoch:
		a.ask = o.value * (1 + o.error(sigma))
		a.timer--
	case a.seller && a.timer == 0:
		o.findHome(a)
		a.timer, a.best = epoch, 0
	case a.seller:
		a.timer--
		if a.best < a.ask {
			a.ask *= 0.9999
		}
	default:
		a.timer--
		if a.timer == 0 {
			a.timer, a.ratio = epoch, 0
		}
		if seller := o.sellerAt(a.x, a.y); seller != nil {
			o.rand.Below(1)
			if bid := o.value * (1 + o.error(sigma)); bid > seller.best && bid > seller.ask {
				seller.best = bid
				if a.ratio == 0 || bid/o.value < a.ratio {
					a.ratio = bid / o.value
				}
			}
		}
		o.wiggleAndStep(a)
	}
}

func (o *oracle) endSpeculative() {
	if (o.tick+1)%o.whole("epoch") != 0 {
		return
	}
	var ratios []float64
	for _, a := range o.roster {
		if a.ratio != 0 {
			ratios = append(ratios, a.ratio)
		}
	}
	if len(ratios) > 0 {
		r := plainMean(ratios)
		o.value *= r
		if c := o.settings["balancer"]; c != 0 {
			swaps, part := math.Modf(math.Abs(c))
			if o.rand.Unit() < part {
				swaps++
			}
			for range int(swaps) {
				o.speculatorEnters((r >= 1) == (c > 0))
				o.removeRandom((r >= 1) != (c > 0))
			}
		}
	}
	o.settings["sigma"] = min(99, max(0, o.settings["sigma"]+o.settings["sigma_growth"]))
}
