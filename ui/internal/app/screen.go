package app

import (
	"slices"
	"strconv"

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
	if spotlit := a.learning.spotlight(); len(spotlit) > 0 {
		screen.Walk(func(n *node) { n.Spotlit = slices.Contains(spotlit, n.ID) })
	}
	return screen
}

func (a *App) workbench() panel.Screen {
	screen := panel.Screen{
		Zoom:      1,
		Title:     a.windowTitle(),
		Header:    a.header(),
		Banner:    append(a.news(), a.keeper.banner(func() { a.tutor.open(lesson.Builtin(lesson.Names[0])) })...),
		Guide:     a.tutor.guide(),
		Side:      a.sidePanel(),
		Transport: a.player.transport(),
		WideStage: a.player.original != nil,
	}
	screen.Stage = a.lab.stage()
	if screen.Stage == nil {
		screen.Stage, screen.Readout = a.watch.stage.panel(), a.watch.readout()
		if !a.window.narrow() {
			screen.Stage = append(screen.Stage, a.watch.ending()...)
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
	link := button("copy-link", "Copy link", a.exporter.copyLink)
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

// news is the banner less its invitations.
func (a *App) news() []node {
	return slices.Concat(a.messages.banner(), a.settings.rules.banner(), a.editor.banner(), a.player.banner(), a.exporter.banner())
}

func (a *App) sidePanel() []node {
	if a.options.Embed && a.side.tab != inspectTab && a.side.tab != rulesTab {
		a.side.tab = steerTab
	}
	panels := []struct {
		tab, label string
		describe   func() []node
	}{
		{steerTab, "Steer", a.settings.panel},
		{rulesTab, "Rules", a.settings.rules.panel},
		{inspectTab, "Inspect", a.watch.stage.inspectPanel},
		{labTab, "Lab", a.lab.panel},
		{dataTab, "Data", a.lab.dataPanel},
		{learnTab, "Learn", func() []node { return a.tutor.panel(a.chooseFile) }},
		{shareTab, "Share", func() []node { return a.exporter.panel(a.chooseFile, a.OpenText) }},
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
