package market

// Journal keeps the latest bids and sales of a watched run. A run that is not watched has a nil
// Journal, on which every method but AddBid and AddSale does nothing.
type Journal struct {
	bids  ring[Bid]
	sales ring[Sale]
}

// NewJournal returns a journal long enough, within reason, for an epoch among so many agents.
func NewJournal(agents int) *Journal {
	length := min(max(2048, 2*agents), 1<<15)
	return &Journal{ring[Bid]{limit: length}, ring[Sale]{limit: length / 2}}
}

// AddBid records a bid and returns its entry, which is above 0.
func (j *Journal) AddBid(bid Bid) int64 { return j.bids.add(bid) }

// AddSale records a sale.
func (j *Journal) AddSale(sale Sale) { j.sales.add(sale) }

// MarkWon notes that the bid of an entry won, if the journal still holds it.
func (j *Journal) MarkWon(entry int64) {
	if j != nil && entry > j.bids.added-int64(len(j.bids.items)) {
		j.bids.items[(entry-1)%int64(j.bids.limit)].Won = true
	}
}

// Bids appends the bids to dst, oldest first.
func (j *Journal) Bids(dst []Bid) []Bid {
	if j == nil {
		return dst
	}
	return j.bids.appendTo(dst)
}

// Sales appends the sales to dst, oldest first.
func (j *Journal) Sales(dst []Sale) []Sale {
	if j == nil {
		return dst
	}
	return j.sales.appendTo(dst)
}

// ring keeps the last limit items added.
type ring[T any] struct {
	items []T
	limit int
	added int64
}

func (r *ring[T]) add(item T) int64 {
	if len(r.items) < r.limit {
		r.items = append(r.items, item)
	} else {
		r.items[r.added%int64(r.limit)] = item
	}
	r.added++
	return r.added
}

func (r *ring[T]) appendTo(dst []T) []T {
	oldest := r.added % int64(r.limit)
	return append(append(dst, r.items[oldest:]...), r.items[:oldest]...)
}
