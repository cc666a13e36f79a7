package app

import (
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

func (a *App) sharePanel() []node {
	link, embed := a.host.Address(a.data.addTo(a.player.link()))
	opens := "It opens the same run"
	if a.player.original != nil {
		opens = "It opens the changed future alone"
	}
	nodes := []node{
		{Kind: panel.Field, ID: "name", Label: "Name", Value: a.player.scenario().Name(), Do: a.editor.rename},
		{
			Kind: panel.Field, ID: "link", Label: "Link to this moment", Value: link,
			Note: opens + ", paused here, in a page or on the desktop. Given to edem run, it runs to the last tick.",
		},
	}
	if embed != "" {
		nodes = append(nodes, row(button("copy-embed", "Copy embed code", a.copyEmbed)))
	}
	nodes = append(nodes,
		text(panel.Heading, "Keep"),
		a.offers.lasting(),
		row(button("save", "Save scenario", a.exporter.saveScenario),
			button("export-csv", "Export CSV", a.exporter.saveCSV),
			button("export-png", "Export PNG", a.exporter.saveSlide),
			button("export-gif", "Export GIF", a.filmer.start)),
		a.side.fold("film", "The GIF's stretch and pace", a.filmer.settings),
		text(panel.Heading, "Open"),
		row(button("open", "Open a file", a.chooseFile)),
		text(panel.Muted, "A scenario, a lesson or real prices. You can also drop it anywhere on the app."),
		node{Kind: panel.Field, ID: "open-link", Label: "Or paste a link", Do: func(text string) {
			if text != "" {
				a.OpenText(text)
			}
		}})
	return append(nodes, a.offers.shelved("shelved", "Your earlier runs", shelf.OwnWork)...)
}

func (a *App) copyLink() {
	fragment, _ := a.lab.link()
	link, _ := a.host.Address(a.data.addTo(fragment))
	if a.lab.onShow() == sweepName {
		a.files.copy(link, "Link to the sweep copied")
	} else {
		a.files.copy(link, "Link copied")
	}
}

func (a *App) copyEmbed() {
	_, embed := a.host.Address(a.data.addTo(a.player.scenario().Link(-1)))
	a.files.copy(embed, "Embed code copied")
}
