package equilibrium

import (
	"math"

	"edem/core/internal/world"
)

// maxAsk stops a runaway price before a sum over all sellers could overflow.
const maxAsk = 1e290

// populate enters the textbook quantity of sellers, then of buyers.
func (m *Market) populate() {
	w := &m.world
	quantity := int(math.RoundToEven(m.config.Supply.At(m.price)))
	for range quantity {
		ask, sigma := m.estimate(m.price, m.config.Sigma), m.ownSigma()
		timer := w.Rand.Below(m.config.Patience)
		home, _ := w.FindHome() // a scenario has no more sellers than homes
		m.list(home, ask, sigma, timer)
	}
	for range quantity {
		m.addBuyer(m.ownSigma())
	}
}

// enterSeller lists a home at about the market price. On a full map the entrant takes over from
// the seller it replaces, or else stays out.
func (m *Market) enterSeller(replaces world.Slot) {
	w := &m.world
	ask, sigma := m.estimate(m.price, m.config.Sigma), m.ownSigma()
	timer := m.freshPatience()
	w.Rand.Below(1) // drawn and not used, as published
	if home, found := w.FindHome(); found {
		m.list(home, ask, sigma, timer)
	} else if replaces != world.Nobody {
		m.list(w.HomeOf(replaces), ask, sigma, timer)
	}
}

func (m *Market) enterBuyer() {
	sigma := m.ownSigma()
	m.world.Rand.Below(1) // drawn and not used, as published
	m.addBuyer(sigma)
}

func (m *Market) list(home world.Home, ask, sigma float64, timer int) {
	seller := m.world.AddSeller(home)
	m.admit(seller, sigma)
	m.setAsk(&m.traders[seller], min(ask, maxAsk))
	if m.agency != nil {
		m.agency.Sign(&m.world, seller, m.price)
	}
	m.wait(seller, timer)
}

func (m *Market) addBuyer(sigma float64) { m.admit(m.world.AddBuyer(), sigma) }

func (m *Market) admit(slot world.Slot, sigma float64) {
	world.Put(&m.traders, slot, trader{sigma: sigma, entered: m.world.Tick})
	m.book.open(slot)
}

// forget withdraws the bids and the ask of an agent that has left, if any has.
func (m *Market) forget(slot world.Slot) {
	if slot != world.Nobody {
		m.book.close(slot)
		m.setAsk(&m.traders[slot], 0)
		if m.agency != nil {
			m.agency.Left(slot, m.world.Tick)
		}
	}
}

// wait lets a seller collect bids for so many of its turns.
func (m *Market) wait(seller world.Slot, timer int) {
	if m.agency != nil {
		timer = m.agency.Patience(seller, m.world.Tick, timer)
	}
	m.world.Sleep(seller, m.world.Tick+1+timer)
}

func (m *Market) freshPatience() int {
	least := min(50, m.config.Patience-1)
	return least + m.world.Rand.Below(max(1, m.config.Patience-least))
}

func (m *Market) ownSigma() float64 { return m.config.Sigma * m.world.Rand.Unit() }

func (m *Market) estimate(anchor, sigma float64) float64 {
	return anchor + float64(anchor*m.world.Rand.Error(m.errors, sigma))
}
