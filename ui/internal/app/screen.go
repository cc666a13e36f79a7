package app

import (
	"slices"
	"strconv"
	"sync"

	"edem/core"
	"edem/internal/study"
	"edem/ui/internal/icon"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
)

func (a *App) describe() panel.Screen {
	describe := a.workbench
	if a.presenting {
		describe = a.presentation
	}
	screen := describe()
	if spotlit := a.tutor.spotlight(); len(spotlit) > 0 {
		screen.Walk(func(n *node) { n.Spotlit = slices.Contains(spotlit, n.ID) })
	}
	return screen
}

func (a *App) workbench() panel.Screen {
	screen := panel.Screen{
		Zoom:      1,
		Title:     a.windowTitle(),
		Header:    a.header(),
		Banner:    a.banner(),
		Guide:     a.tutor.guide(),
		Side:      a.sidePanel(),
		Transport: a.player.transport(a.editor.reset),
		WideStage: a.player.original != nil,
	}
	screen.Stage = a.lab.stage()
	if screen.Stage == nil {
		screen.Stage, screen.Readout = a.stage.panel(), a.readout()
		if !a.window.narrow() {
			screen.Stage = append(screen.Stage, a.ending()...)
		}
	}
	return screen
}

func (a *App) windowTitle() string {
	if a.player.playing || !a.player.arrived() {
		return a.player.name() + " – EDEM"
	}
	return a.player.name() + " · tick " + strconv.Itoa(a.player.tick) + " · " + a.player.current.Headline() + " – EDEM"
}

func (a *App) header() []node {
	nodes := []node{growing(a.title()), a.messages.confirmation()}
	link := button("copy-link", "Copy link", a.copyLink)
	link.Icon, link.Bare = icon.Link, a.window.crowded()
	if !a.window.slim() {
		nodes = append(nodes, a.lesserTools()...)
	}
	return append(nodes, a.presentButton(), link)
}

func (a *App) lesserTools() []node {
	return []node{
		disabledIf(len(a.editor.past) == 0, tool("undo", "Undo", icon.Undo, a.editor.undo)),
		disabledIf(len(a.editor.undone) == 0, tool("redo", "Redo", icon.Redo, a.editor.redo)),
		tool("theme", study.Capital(a.options.otherTheme())+" theme", icon.Theme, a.switchTheme),
	}
}

// title names the run and, but for an embedded app, leads to all the others.
func (a *App) title() node {
	if a.options.Embed {
		return text(panel.Title, a.player.name())
	}
	gallery := node{
		Kind: panel.Gallery, ID: "preset", Label: "Preset", Help: "Choose a scenario", Note: a.player.name(),
		Options: presetOptions(), Do: a.OpenText,
	}
	// A changed preset is not that preset any more, so choosing it again brings the original back.
	if preset, err := core.Preset(a.player.scenario().Preset()); err == nil && preset.Equal(a.player.scenario()) {
		gallery.Value = preset.Preset()
	}
	return gallery
}

// presetOptions is kept, as listing the presets reads them all.
var presetOptions = sync.OnceValue(func() (options []panel.Option) {
	for _, p := range core.Presets() {
		options = append(options, panel.Option{Value: p.Name, Label: p.Title, Group: p.Group, Detail: p.Blurb})
	}
	return options
})

// news is the banner less its invitations.
func (a *App) news() []node {
	nodes := slices.Concat(a.messages.banner(), a.rulebook.banner(), a.editor.banner(), a.player.banner())
	if writing := a.exporter.progress(); writing != nil {
		nodes = append(nodes, strip("exporting", panel.Notice, writing...))
	}
	return append(nodes, a.filmer.banner()...)
}

func (a *App) banner() []node {
	going := len(a.editor.past) > 0 || a.side.tab != steerTab
	return append(a.news(), a.offers.banner(going, func() { a.tutor.open(lesson.Builtin(lesson.Names[0])) })...)
}

func (a *App) sidePanel() []node {
	if a.options.Embed && a.side.tab != inspectTab && a.side.tab != rulesTab {
		a.side.tab = steerTab
	}
	panels := []struct {
		tab, label string
		describe   func() []node
	}{
		{steerTab, "Steer", func() []node { return a.steering.panel(a.tutor.controls()) }},
		{rulesTab, "Rules", func() []node { return a.rulebook.panel(a.tutor.controls()) }},
		{inspectTab, "Inspect", a.stage.inspectPanel},
		{labTab, "Lab", a.lab.panel},
		{dataTab, "Data", a.dataPanel},
		{learnTab, "Learn", func() []node { return a.tutor.panel(a.chooseFile) }},
		{shareTab, "Share", a.sharePanel},
	}
	if a.options.Embed {
		panels = panels[:3]
	}
	tabs := node{Kind: panel.Tabs, ID: "tabs", Label: "Controls", Value: a.side.tab, Do: func(tab string) { a.side.tab = tab }}
	for _, p := range panels {
		tabs.Options = append(tabs.Options, panel.Option{Value: p.tab, Label: p.label})
		if p.tab == a.side.tab {
			tabs.Children = p.describe()
		}
	}
	if a.window.slim() {
		tools := a.lesserTools()
		for i := range tools {
			tools[i].Bare = false
		}
		return []node{row(tools...), tabs}
	}
	return []node{tabs}
}
