package share

import (
	"cmp"

	"edem/ui/internal/app/lab"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

// Panel is the Share tab. It is given the ways to open a file and a link.
func (e *Exporter) Panel(chooseFile func(), open func(link string)) []node {
	fragment, _ := e.keeper.lab.Link()
	link, embed := e.Host.Address(e.keeper.lab.WithSeries(fragment))
	nodes := []node{
		{Kind: panel.Field, ID: "name", Label: "Name", Value: e.Player.Scenario().Name(), Do: e.Editor.Rename},
		{
			Kind: panel.Field, ID: "link", Label: "Link to this moment", Value: link,
			Note: "It opens the same run, paused here, in a page or on the desktop. Given to edem run, it runs to the last tick.",
		},
	}
	copies := panel.NewRow(panel.NewPrimary("copy-link", "Copy link", e.CopyLink))
	if embed != "" {
		copies.Children = append(copies.Children, panel.NewButton("copy-embed", "Copy embed code", e.copyEmbed))
	}
	nodes = append(append([]node{copies}, nodes...),
		panel.Heading.Text("Keep"),
		e.keeper.Lasting(),
		panel.NewRow(panel.NewButton("save", "Save scenario", e.saveScenario),
			panel.NewButton("export-csv", "Export CSV", e.saveCSV),
			panel.NewButton("export-png", "Export PNG", e.saveSlide),
			panel.NewButton("export-gif", "Export GIF", e.Film.shoot)),
		e.Side.Fold(filmFold, "The GIF's stretch and pace", e.Film.form),
		panel.Heading.Text("Open"),
		panel.NewRow(panel.NewButton("open", "Open a file", chooseFile)),
		panel.Muted.Text("A scenario, a lesson or real prices. You can also drop it anywhere on the app."),
		node{Kind: panel.Field, ID: "open-link", Label: "Or paste a link", Do: func(text string) {
			if text != "" {
				open(text)
			}
		}})
	return append(nodes, e.keeper.Shelved("shelved", "Your earlier runs", shelf.OwnWork)...)
}

// CopyLink copies that of the run or the sweep on show.
func (e *Exporter) CopyLink() {
	fragment, _ := e.keeper.lab.Link()
	link, _ := e.Host.Address(e.keeper.lab.WithSeries(fragment))
	if e.keeper.lab.OnShow() == lab.SweepName {
		e.CopyText(link, "Link to the sweep copied")
	} else {
		e.CopyText(link, cmp.Or(e.keeper.lab.LinkLacks(), "Link copied"))
	}
}

func (e *Exporter) copyEmbed() {
	_, embed := e.Host.Address(e.keeper.lab.WithSeries(e.Player.Both().Link(-1)))
	e.CopyText(embed, "Embed code copied")
}
