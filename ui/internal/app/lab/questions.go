package lab

import (
	"slices"

	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// The Lab's three steps: choose a question, set it up, and read its result.

const (
	dataQuestion   = "Does it look like my city?"
	dataInvitation = "Put real house prices beside the model, and find the settings that resemble them."
)

// Enter returns to the question that was left.
func (l *Room) Enter() { l.Side.Tab = tabOf(l.Side.Question) }

// choose goes to a question, and to its latest result. For "" it goes to the list of them.
func (l *Room) choose(name string) {
	l.Side.Tab, l.Side.Question, l.Side.Staged = tabOf(name), name, ""
	if d := l.chosen(); d != nil && d.base().job != nil && name != fitName && name != bandName {
		l.Side.Staged = name
	}
}

func (l *Room) chosen() anyDesk {
	if l.Side.Tab == base.DataTab {
		l.Side.Question = fitName
	}
	if at := slices.IndexFunc(l.desks, func(d anyDesk) bool { return d.base().kind.Name == l.Side.Question }); at >= 0 {
		return l.desks[at]
	}
	return nil
}

func wording(d anyDesk) (question, invitation string) {
	if kind := d.base().kind; kind.Name != fitName {
		return kind.Question, kind.Invitation
	}
	return dataQuestion, dataInvitation
}

// Panel sets the chosen question up, or is nil.
func (l *Room) Panel() []node {
	d := l.chosen()
	if d == nil {
		return nil
	}
	question, _ := wording(d)
	top := []node{panel.NewRow(panel.NewLink("questions", "All questions", func() { l.choose("") })), panel.Heading.Text(question)}
	if d == l.fit {
		return append(top, l.dataPanel()...)
	}
	return slices.Concat(top, d.panel(), l.earlierResults("earlier-results", "Earlier results", d))
}

// Stage is the questions to choose from, or the file or the result on show.
func (l *Room) Stage() []node {
	d := l.chosen()
	switch file := l.Data.stage(); {
	case d == nil:
		return l.questions()
	case file != nil:
		return file
	case l.OnShow() == l.Side.Question:
		return d.results()
	case l.AnswersOnTheRun() || l.Window.Narrow():
		return nil
	}
	return []node{panel.Muted.Text("The result will be here.")}
}

// AnswersOnTheRun reports whether the question is answered on the live run's chart, as by a band of seeds or a real series.
func (l *Room) AnswersOnTheRun() bool {
	comparing := l.Side.Question == fitName && l.OnShow() == "" && l.Data.reading == nil && !l.Data.empty()
	return l.Side.Question == bandName || comparing
}

func (l *Room) questions() []node {
	cards := panel.NewRow().Named("question-list")
	for _, d := range l.desks {
		name := d.base().kind.Name
		question, invitation := wording(d)
		ask := panel.NewLink("question-"+name, question, func() { l.choose(name) })
		ask.Focus = cards.Children == nil
		cards.Children = append(cards.Children, panel.Card.Column(panel.NewRow(ask), panel.Muted.Text(invitation)))
	}
	return []node{panel.Heading.Text("What would you like to find out about “" + l.Player.Name() + "”?"), cards}
}
