package market

import "testing"

func TestJournalKeepsTheLatestInOrder(t *testing.T) {
	j := NewJournal(10)
	for tick := range int32(5000) {
		j.AddBid(Bid{Tick: tick + 1})
	}
	for _, entry := range []int64{0, 5000 - 2048, 4000} {
		j.MarkWon(entry)
	}
	bids := j.Bids(nil)
	if len(bids) != 2048 {
		t.Fatalf("kept %d bids", len(bids))
	}
	for i, bid := range bids {
		if int(bid.Tick) != 5000-2047+i || bid.Won != (bid.Tick == 4000) {
			t.Fatalf("bid %d is %+v", i, bid)
		}
	}
}
