//go:build js

package dom

import (
	"cmp"
	"slices"
	"strconv"
	"syscall/js"

	"edem/internal/paint"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

func showGallery(p *page, e *element, n *panel.Node) {
	const shortTitle = 24 // letters
	e.root.add("h1", "ui-text is-title").set("data-long", when(len(n.Note) > shortTitle, "true")).write(n.Note)
	button := e.root.add("button", "").set("role", "combobox").set("value", n.Value)
	button.set("aria-label", n.Label).set("title", n.Help).set("aria-haspopup", "dialog")
	button.state("aria-expanded", e.open).set("aria-controls", when(e.open, "ui-cards"))
	p.showIcon(button, icon.Open)
	button.add("span", "").write(n.Note) // unseen: a combobox's text is its value
	e.control = button.Value
	if e.open { // only then, so that the pictures are no part of the first load
		p.showCards(e, n)
	}
}

func (p *page) showCards(e *element, n *panel.Node) {
	dialog := e.root.add("dialog", "").set("id", "ui-cards").set("aria-label", n.Help)
	head := dialog.add("div", "ui-row")
	head.add("h2", "ui-text is-title is-growing").write(n.Help)
	p.showIcon(head.add("button", "ui-button is-bare is-quiet").set("aria-label", "Close"), icon.Close)

	body, theme := dialog.add("div", "ui-cards"), cmp.Or(when(p.app.Theme().Dark, "-dark.png"), "-light.png")
	folder := document.Call("getElementById", "app").Get("dataset").Get("pictures").String()
	e.cards = e.cards[:0]
	if !e.more {
		n = n.Folded()
	}
	for i, option := range n.Options {
		if i > 0 && option.Group != n.Options[i-1].Group {
			body.add("h3", "ui-text is-heading").write(option.Group)
		}
		card, id, current := body.add("div", ""), "ui-card-"+strconv.Itoa(i), option.Value == n.Value
		if option.Value != panel.More {
			card.add("img", "").set("loading", "lazy").set("src", folder+option.Value+theme).Set("alt", "")
		}
		button := card.add("button", "").set("value", option.Value).set("aria-describedby", id).write(option.Label)
		button.set("aria-current", when(current, "true"))
		card.add("span", "").set("id", id).write(option.Detail)
		e.cards = append(e.cards, button.Value) // the style sheet stretches it over its card
	}
}

// pressGallery opens or unfolds the cards, or closes them on a card, the button for that or the backdrop.
func (p *page) pressGallery(e *element, target js.Value) {
	pressed, dialog := target.Call("closest", "button"), target.Call("closest", "dialog")
	if pressed.Equal(e.control) {
		p.openGallery(e)
	} else if !pressed.IsNull() && pressed.Get("value").String() == panel.More {
		first := len(e.cards) - 1
		e.more = true
		p.setOpen(e, true)
		goToCard(e.cards[first])
	} else if !dialog.IsNull() && (!pressed.IsNull() || target.Equal(dialog)) {
		dialog.Call("close")
		if !pressed.IsNull() && pressed.Get("value").Truthy() && pressed.Get("value").String() != e.node.Value {
			p.send(e, pressed.Get("value").String())
		}
	}
}

func (p *page) openGallery(e *element) {
	e.more = false
	p.setOpen(e, true)
	focus(e.control) // which Safari does not give to a button, and which comes back when the dialog closes
	e.root.Call("querySelector", "dialog").Call("showModal")
	goToCard(e.cards[max(0, e.node.Chosen())])
}

func goToCard(button js.Value) {
	focus(button)
	scrollTo(button.Get("parentElement"))
}

// closedGallery follows a dialog that has closed, whether by a press or by Escape. It may be open again by now.
func (p *page) closedGallery(e *element, dialog, _ js.Value) { p.setOpen(e, dialog.Get("open").Bool()) }

// moveCard reports whether a key has moved the focus among the open cards.
func moveCard(e *element, target js.Value, key string) bool {
	at := slices.IndexFunc(e.cards, target.Equal)
	if at < 0 {
		return false
	}
	cards := make([]paint.Rect, len(e.cards))
	for i, button := range e.cards {
		card := button.Get("parentElement")
		cards[i].X, cards[i].Y = card.Get("offsetLeft").Float(), card.Get("offsetTop").Float()
	}
	to, moves := panel.NextCard(cards, at, key)
	if moves {
		goToCard(e.cards[to])
	}
	return moves
}
