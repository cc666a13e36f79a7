package construction

import (
	"cmp"
	"slices"

	"edem/core/internal/stream"
	"edem/core/internal/world"
)

// To read these rules: m is the market, m.Rand its one source of chance, and m.settings the
// scenario's keys. A project truly costs 1. A line that names m.mechanisms changes nothing by itself.

// setUp opens the projects, and then places the contractors.
func (m *Market) setUp() {
	for range m.settings.Projects {
		m.openProject()
	}
	for range m.settings.Contractors {
		m.contractorEnters()
	}
}

// Step is one tick. Everyone has a turn, in random order: a contractor quotes if it stands at a
// project, and then walks on; a project is built, or else its owner weighs the quotes.
func (m *Market) Step() {
	m.history.exposure += float64(m.Count(world.Buyer))
	for agent, site := range m.Play(nil) {
		switch {
		case site != world.Nobody:
			m.quote(agent, site)
		case m.projects[agent].awarded():
			m.build(agent)
		default:
			m.weighQuotes(agent)
		}
	}
	m.fillVacancies()
	m.EndTick()
	m.mechanisms.EndTick(m)
}

// The tender

// openProject puts a project out to tender at a random home. There are never more projects than homes.
func (m *Market) openProject() {
	home, _ := m.FindHome()
	m.addProject(home)
}

// quote offers an estimate of the cost that is right on average, plus the markup. Nobody quotes
// twice in a tender, or once the owner has enough quotes.
func (m *Market) quote(bidder, site world.Slot) {
	project := &m.projects[site]
	if project.awarded() || len(project.quotes) >= m.settings.Quotes || project.quotedBy(m.ID(bidder)) {
		return
	}
	estimate := 1 + m.Rand.Error(stream.Uniform, m.settings.Sigma)
	amount := float64(estimate * (1 + m.settings.Markup/100))
	if m.Rules != nil { // a user's own
		amount = m.quoteByRule(bidder, site, amount)
		if amount == 0 {
			return
		}
	}
	amount = m.mechanisms.Bid(m, bidder, site, amount)
	project.quotes = append(project.quotes, m.noteQuote(bidder, site, amount))
}

// weighQuotes gives the job to the lowest quote, once the owner has enough or has waited enough.
// So the winner is whoever underestimated most. Some owners will walk away, at a random point.
func (m *Market) weighQuotes(site world.Slot) {
	project := &m.projects[site]
	project.quotes = slices.DeleteFunc(project.quotes, m.lapsed)
	if len(project.quotes) == 0 {
		return
	}
	patience := m.mechanisms.Patience(m, site, m.settings.Patience)
	if len(project.quotes) < m.settings.Quotes && m.Tick-project.opened < patience {
		return
	}
	lowest := slices.MinFunc(project.quotes, func(a, b quote) int { return cmp.Compare(a.amount, b.amount) })
	if m.Rules != nil && lowest.amount > m.limitByRule(site, lowest.amount) { // a user's own
		project.quotes, project.opened = project.quotes[:0], m.Tick
		return
	}
	project.contract = lowest
	m.contractors[lowest.by].jobs++
	m.contractors[lowest.by].won++
	project.stopsAt = m.settings.BuildTime
	if m.Rand.Unit() < m.settings.WalkAway/100 {
		project.stopsAt = project.built + m.Rand.Below(m.settings.BuildTime-project.built)
	}
	m.noteAward(site)
	m.mechanisms.Sold(m, lowest.by, site, lowest.amount)
	project.quotes = project.quotes[:0]
}

// Building

// build does a tick's work. The owner pays for it at the quoted rate, and the contractor bears its
// true cost. A contractor without cash is bankrupt, and its projects go out to tender again. When a
// project ends, another opens.
func (m *Market) build(site world.Slot) {
	project := &m.projects[site]
	if m.lapsed(project.contract) {
		project.contract, project.opened = quote{}, m.Tick
		return
	}
	builder := &m.contractors[project.contract.by]
	if project.built < project.stopsAt {
		project.built++
		payment, cost := project.contract.amount/float64(m.settings.BuildTime), 1/float64(m.settings.BuildTime)
		builder.cash += payment - cost
		m.ledger.earned += payment
		m.ledger.spent += cost
	}
	if builder.cash < 0 {
		m.ledger.unpaid -= builder.cash
		m.history.bankruptcies++
		m.vacancies++
		m.leave(project.contract.by)
	}
	if project.built == project.stopsAt {
		if project.built < m.settings.BuildTime {
			m.history.walkAways++
		}
		builder.jobs--
		m.leave(site)
		m.openProject()
	}
}

// Entry

// fillVacancies lets newcomers take the places of bankrupts: each after the entry delay on
// average, but at once if nobody is left.
func (m *Market) fillVacancies() {
	for range m.vacancies {
		if m.Count(world.Buyer) == 0 || m.Rand.Below(m.settings.EntryDelay) == 0 {
			m.vacancies--
			m.contractorEnters()
		}
	}
}

// contractorEnters places a contractor at random, with its starting capital in cash.
func (m *Market) contractorEnters() {
	capital := m.settings.Capital / 100
	world.Put(&m.contractors, m.AddBuyer(), contractor{cash: capital, capital: capital, entered: m.Tick})
	m.ledger.invested += capital
}
