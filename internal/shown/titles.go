package shown

import (
	"cmp"
	"strings"
)

// The IDs of the charts and overlays whose titles have changed since format 1, by those titles.
var (
	formerCharts = map[string]string{
		"value to fair value": "level", "the latest epoch, over value": "epoch", "all bids and winning bids": "bids",
		"published bids over value": "published-bids", "the algorithm's error against value (%)": "algorithm-error",
		"bidding wars in the latest epoch": "bidding-wars", "disagreement (σ, %)": "sigma",
		"price over true value": "price", "contract price over true cost": "price",
		"bankruptcies per contractor per 1,000 ticks": "bankruptcies",
	}
	formerOverlays = map[string]string{
		"value to fair value": LevelOverlay, "market to equilibrium price": LevelOverlay,
		"last winning bid to value": LastSaleOverlay, "last sale to value": LastSaleOverlay,
		"last sale to equilibrium price": LastSaleOverlay, "value to the median renter's budget": "afford",
	}
)

// IDs returns those of a chart and an overlay, which a lesson or a stored visit may name by their titles, present or former.
func IDs(d Description, chart, overlay string) (chartID, overlayID string) {
	c, _ := find(d.Charts, func(c Chart) bool { return c.Title == chart || c.ID == formerCharts[strings.ToLower(chart)] })
	o, _ := find(d.Overlays, func(o Overlay) bool { return o.Title == overlay || o.ID == formerOverlays[strings.ToLower(overlay)] })
	return cmp.Or(c.ID, chart), cmp.Or(o.ID, overlay)
}
