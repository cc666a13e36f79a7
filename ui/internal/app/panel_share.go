package app

import (
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// panel is the Share tab. It is given the ways to open a file and a link.
func (e *exporter) panel(chooseFile func(), open func(link string)) []node {
	link, embed := e.host.Address(e.keeper.lab.withSeries(e.player.link()))
	opens := "It opens the same run"
	if e.player.original != nil {
		opens = "It opens the changed future alone"
	}
	nodes := []node{
		{Kind: panel.Field, ID: "name", Label: "Name", Value: e.player.scenario().Name(), Do: e.editor.rename},
		{
			Kind: panel.Field, ID: "link", Label: "Link to this moment", Value: link,
			Note: opens + ", paused here, in a page or on the desktop. Given to edem run, it runs to the last tick.",
		},
	}
	if embed != "" {
		nodes = append(nodes, row(button("copy-embed", "Copy embed code", e.copyEmbed)))
	}
	nodes = append(nodes,
		text(panel.Heading, "Keep"),
		e.keeper.lasting(),
		row(button("save", "Save scenario", e.saveScenario),
			button("export-csv", "Export CSV", e.saveCSV),
			button("export-png", "Export PNG", e.saveSlide),
			button("export-gif", "Export GIF", e.film.shoot)),
		e.side.fold(filmFold, "The GIF's stretch and pace", e.film.form),
		text(panel.Heading, "Open"),
		row(button("open", "Open a file", chooseFile)),
		text(panel.Muted, "A scenario, a lesson or real prices. You can also drop it anywhere on the app."),
		node{Kind: panel.Field, ID: "open-link", Label: "Or paste a link", Do: func(text string) {
			if text != "" {
				open(text)
			}
		}})
	return append(nodes, e.keeper.shelved("shelved", "Your earlier runs", shelf.OwnWork)...)
}

// copyLink copies that of the run or the sweep on show.
func (e *exporter) copyLink() {
	fragment, _ := e.keeper.lab.link()
	link, _ := e.host.Address(e.keeper.lab.withSeries(fragment))
	if e.keeper.lab.onShow() == sweepName {
		e.copyText(link, "Link to the sweep copied")
	} else {
		e.copyText(link, "Link copied")
	}
}

func (e *exporter) copyEmbed() {
	_, embed := e.host.Address(e.keeper.lab.withSeries(e.player.scenario().Link(-1)))
	e.copyText(embed, "Embed code copied")
}
