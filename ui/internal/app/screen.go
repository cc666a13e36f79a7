package app

import (
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
)

func (a *App) describe() panel.Screen {
	describe := a.workbench
	if a.Presenting {
		describe = a.presentation
	}
	screen := describe()
	if spotlit := a.Learning.Spotlight(); len(spotlit) > 0 {
		screen.Walk(func(n *node) { n.Spotlit = slices.Contains(spotlit, n.ID) })
	}
	return screen
}

func (a *App) workbench() panel.Screen {
	screen := panel.Screen{
		Zoom:      1,
		Title:     a.windowTitle(),
		Header:    a.header(),
		Banner:    append(a.news(), a.keeper.Banner(func() { a.tutor.Open(lesson.Builtin(lesson.Names[0])) })...),
		Guide:     a.tutor.Guide(),
		Side:      a.sidePanel(),
		Transport: a.watch.Transport(),
		WideStage: a.Player.Original != nil,
	}
	screen.Stage = a.lab.Stage()
	if screen.Stage == nil {
		screen.Stage, screen.Readout = a.watch.Stage.Panel(), a.watch.Readout()
		if !a.Window.Narrow() {
			screen.Stage = append(screen.Stage, a.watch.Ending()...)
		}
	}
	return screen
}

func (a *App) windowTitle() string {
	if a.Player.Playing || !a.Player.Arrived() {
		return a.Player.Name() + " – EDEM"
	}
	return a.Player.Name() + " · tick " + strconv.Itoa(a.Player.Tick) + " · " + a.Player.Current.Headline() + " – EDEM"
}

func (a *App) header() []node {
	nodes := []node{a.title().Growing(), a.Messages.Confirmation()}
	link := panel.NewButton("copy-link", "Copy link", a.exporter.CopyLink)
	link.Icon, link.Bare = icon.Link, a.Window.Crowded()
	if !a.Window.Slim() {
		nodes = append(nodes, a.lesserTools()...)
	}
	return append(nodes, a.presentButton(), link)
}

func (a *App) lesserTools() []node {
	return []node{
		panel.NewTool("undo", "Undo", icon.Undo, a.Editor.Undo).DisabledIf(len(a.Editor.Past) == 0),
		panel.NewTool("redo", "Redo", icon.Redo, a.Editor.Redo).DisabledIf(len(a.Editor.Undone) == 0),
		panel.NewTool("theme", study.Capital(a.Options.OtherTheme())+" theme", icon.Theme, a.switchTheme),
	}
}

// title names the run and, but for an embedded app, leads to all the others.
func (a *App) title() node {
	if a.Options.Embed {
		return panel.Title.Text(a.Player.Name())
	}
	gallery := node{
		Kind: panel.Gallery, ID: "preset", Label: "Preset", Help: "Choose a scenario", Note: a.Player.Name(),
		Options: base.PresetOptions(), Do: a.OpenText,
	}
	// A changed preset is not that preset any more, so choosing it again brings the original back.
	if preset, err := core.Preset(a.Player.Scenario().Preset()); err == nil && preset.Equal(a.Player.Scenario()) {
		gallery.Value = preset.Preset()
	}
	return gallery
}

// news is the banner less its invitations. A phone shows only the first, so a formula's stop, which cannot be dismissed, comes last.
func (a *App) news() []node {
	return slices.Concat(a.Messages.Banner(), a.Editor.Banner(), a.Player.Banner(), a.exporter.Banner(), a.settings.Rules.Banner())
}

func (a *App) sidePanel() []node {
	if a.Options.Embed && a.Side.Tab != base.InspectTab && a.Side.Tab != base.RulesTab {
		a.Side.Tab = base.SteerTab
	}
	panels := []struct {
		tab, label string
		describe   func() []node
	}{
		{base.SteerTab, "Steer", a.settings.Panel},
		{base.RulesTab, "Rules", a.settings.Rules.Panel},
		{base.InspectTab, "Inspect", a.watch.Stage.InspectPanel},
		{base.LabTab, "Lab", a.lab.Panel},
		{base.DataTab, "Data", a.lab.DataPanel},
		{base.LearnTab, "Learn", func() []node { return a.tutor.Panel(a.chooseFile) }},
		{base.ShareTab, "Share", func() []node { return a.exporter.Panel(a.chooseFile, a.OpenText) }},
	}
	if a.Options.Embed {
		panels = panels[:3]
	}
	tabs := node{Kind: panel.Tabs, ID: "tabs", Label: "Controls", Value: a.Side.Tab, Do: func(tab string) { a.Side.Tab = tab }}
	for _, p := range panels {
		tabs.Options = append(tabs.Options, panel.Option{Value: p.tab, Label: p.label})
		if p.tab == a.Side.Tab {
			tabs.Children = p.describe()
		}
	}
	if a.Window.Slim() {
		tools := a.lesserTools()
		for i := range tools {
			tools[i].Bare = false
		}
		return []node{panel.NewRow(tools...), tabs}
	}
	return []node{tabs}
}
