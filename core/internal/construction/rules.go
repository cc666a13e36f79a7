package construction

import (
	"cmp"
	"slices"

	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// Step runs one tick.
func (m *Market) Step() {
	w := &m.world
	m.history.exposure += float64(w.Count(world.Buyer))
	for slot, site := range w.Play(nil) {
		switch {
		case site != world.Nobody:
			m.quote(slot, site)
		case m.projects[slot].awarded():
			m.build(slot)
		default:
			m.weighQuotes(slot)
		}
	}
	m.fillVacancies()
	w.EndTick()
}

// quote offers an unbiased estimate of the cost, plus the markup. Nobody quotes twice in a tender.
func (m *Market) quote(bidder, site world.Slot) {
	p, id := &m.projects[site], m.world.ID(bidder)
	if p.awarded() || len(p.quotes) >= m.config.Quotes || slices.ContainsFunc(p.quotes, func(q quote) bool { return q.id == id }) {
		return
	}
	estimate := 1 + m.world.Rand.Error(stream.Uniform, m.config.Sigma)
	q := quote{amount: float64(estimate * (1 + m.config.Markup/100)), by: bidder, id: id}
	q.entry = m.noteQuote(q, site)
	p.quotes = append(p.quotes, q)
}

// weighQuotes gives the job to the lowest quote, once the owner has enough or has waited enough.
func (m *Market) weighQuotes(site world.Slot) {
	p := &m.projects[site]
	p.quotes = slices.DeleteFunc(p.quotes, m.lapsed)
	if len(p.quotes) == 0 || len(p.quotes) < m.config.Quotes && m.world.Tick-p.opened < m.config.Patience {
		return
	}
	p.contract = slices.MinFunc(p.quotes, func(a, b quote) int { return cmp.Compare(a.amount, b.amount) })
	m.contractors[p.contract.by].jobs++
	m.contractors[p.contract.by].won++
	p.stopsAt = m.config.BuildTime
	if m.world.Rand.Unit() < m.config.WalkAway/100 {
		p.stopsAt = p.built + m.world.Rand.Below(m.config.BuildTime-p.built)
	}
	m.noteAward(site)
	p.quotes = p.quotes[:0]
}

// lapsed reports whether a quote's contractor has gone bankrupt.
func (m *Market) lapsed(q quote) bool {
	return m.world.Agents[q.by].Role != world.Buyer || m.world.ID(q.by) != q.id
}

// build does a tick's work. The owner pays for it at the quoted rate, and the contractor bears its true cost.
func (m *Market) build(site world.Slot) {
	p := &m.projects[site]
	if m.lapsed(p.contract) { // the owner seeks someone else to finish it
		p.contract, p.opened = quote{}, m.world.Tick
		return
	}
	builder := p.contract.by
	c := &m.contractors[builder]
	if p.built < p.stopsAt {
		p.built++
		payment, cost := p.contract.amount/float64(m.config.BuildTime), 1/float64(m.config.BuildTime)
		c.cash += payment - cost
		m.ledger.earned += payment
		m.ledger.spent += cost
	}
	if c.cash < 0 {
		m.ledger.unpaid -= c.cash
		m.history.bankruptcies++
		m.vacancies++
		m.world.Leave(builder)
	}
	if p.built == p.stopsAt {
		if p.built < m.config.BuildTime {
			m.history.walkAways++
		}
		c.jobs--
		m.world.Leave(site)
		m.openProject()
	}
}

// fillVacancies lets newcomers take the places of bankrupts: each after the entry delay on
// average, but at once if nobody is left.
func (m *Market) fillVacancies() {
	for range m.vacancies {
		if m.world.Count(world.Buyer) == 0 || m.world.Rand.Below(m.config.EntryDelay) == 0 {
			m.vacancies--
			m.enterContractor()
		}
	}
}

func (m *Market) enterContractor() {
	capital := m.config.Capital / 100
	world.Put(&m.contractors, m.world.AddBuyer(), contractor{cash: capital, capital: capital, entered: m.world.Tick})
	m.ledger.invested += capital
}

func (m *Market) openProject() {
	home, _ := m.world.FindHome() // there are never more projects than homes
	site := m.world.AddSeller(home)
	p := project{opened: m.world.Tick}
	if int(site) < len(m.projects) {
		p.quotes = m.projects[site].quotes[:0] // reuses the memory
	}
	world.Put(&m.projects, site, p)
}
