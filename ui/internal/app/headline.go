package app

import (
	"edem/internal/picture"
	"edem/ui/internal/panel"
)

// headline is the big number, or those of two futures, under what it measures.
func headline(p *player) node {
	figure := func(id string, f *future) node {
		big := node{Kind: panel.Text, ID: id, Style: panel.BigNumber, Label: "…"}
		if f.Warmth() == 1 {
			big.Label = f.Headline()
		}
		return big
	}
	named := func(name string, big node) node { return growing(column(panel.Plain, text(panel.Muted, name), big)) }
	big := figure("figure", p.current)
	if p.original != nil {
		big = row(named(picture.OriginalName, figure("original-figure", p.original)), named(picture.ChangedName, big))
	}
	top := named(p.current.Description().Headline+" "+p.current.Description().When(p.current.Tick()), big)
	top.ID = "number"
	return top
}

// status is one sentence on what the market is doing.
func status(p *player) node {
	words := p.current.Sentence()
	if p.warmth() < 1 {
		words = "The town is settling before its start. The map and the charts show it as it was set up."
	} else if p.original != nil {
		words = picture.ChangedName + ": " + words
	}
	return node{Kind: panel.Text, ID: "status", Label: words, Min: 3}
}
