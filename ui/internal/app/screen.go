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
	screen := panel.Screen{Zoom: 1, Title: a.windowTitle(), Banner: a.news()}
	switch {
	case a.Presenting:
		a.presentation(&screen)
	case a.Side.InLab() && !a.Options.Embed:
		a.labRoom(&screen)
	default:
		a.watchRoom(&screen)
	}
	if spotlit := a.Learning.Spotlight(); len(spotlit) > 0 {
		screen.Walk(func(n *node) { n.Spotlit = slices.Contains(spotlit, n.ID) })
	}
	return screen
}

// watchRoom is also the room of lessons. The map, the number and its chart keep their places, whatever is under them.
func (a *App) watchRoom(s *panel.Screen) {
	share := panel.NewButton("share", "Share", func() { a.Side.Tab = base.ShareTab })
	if a.Options.Embed {
		share = a.linkButton()
	}
	share.Icon, share.Bare = icon.Link, a.Window.Slim()
	s.Rooms, s.Header = a.rooms(), []node{a.title().Growing(), a.Messages.Confirmation(), a.presentButton(), share}
	s.Banner, s.Guide = append(s.Banner, a.keeper.Banner()...), a.tutor.Guide()
	s.Stage, s.Readout, s.Transport = a.watch.Stage.Panel(), a.watch.Readout(), a.watch.Transport()
	s.WideStage = a.watch.Stage.ShowsBoth()
	switch {
	case a.Side.InDrawer():
		s.Side = []node{a.drawer()}
	case a.Side.Tab == base.LearnTab && !a.Options.Embed:
		s.Side = a.tutor.Panel(a.chooseFile)
	default:
		s.Side = append(a.watch.AtHand(), a.waysOn())
	}
}

// waysOn leads to the drawer, and a newcomer to the first lesson.
func (a *App) waysOn() node {
	all := panel.NewLink("open-drawer", "All settings and rules", func() { a.Side.Tab = base.SteerTab })
	ways := panel.NewRow(all.Leading()).Named("ways-on")
	if a.Learning.Lesson == nil && !a.Options.Embed {
		first := func() { a.tutor.Open(lesson.Builtin(lesson.Names[0])) }
		ways.Children = append(ways.Children, panel.NewLink("first-lesson", "Lesson: why is there a bubble?", first))
	}
	return ways
}

// labRoom has no map. Some of its questions are answered on the live run's chart, which then needs the transport.
func (a *App) labRoom(s *panel.Screen) {
	s.Rooms, s.Header = a.rooms(), []node{a.title().Growing(), a.Messages.Confirmation(), a.linkButton()}
	s.Banner, s.Side, s.Stage = append(s.Banner, a.keeper.Banner()...), a.lab.Panel(), a.lab.Stage()
	if a.lab.AnswersOnTheRun() {
		s.Stage, s.Transport = append(s.Stage, a.watch.Effect()...), a.watch.Transport()
	}
}

func (a *App) rooms() []node {
	if a.Options.Embed {
		return nil
	}
	rooms := node{Kind: panel.Tabs, ID: "rooms", Label: "Rooms", Value: base.WatchTab, Do: a.enter, Options: []panel.Option{
		{Value: base.WatchTab, Label: "Watch"}, {Value: base.LearnTab, Label: "Learn"}, {Value: base.LabTab, Label: "Lab"},
	}}
	if a.Side.InLab() {
		rooms.Value = base.LabTab
	} else if a.Side.Tab == base.LearnTab {
		rooms.Value = base.LearnTab
	}
	return []node{rooms}
}

// enter goes to a room, and in the Lab to the question that was left there.
func (a *App) enter(room string) {
	a.Side.Tab = room
	if room == base.LabTab {
		a.lab.Enter()
	}
}

// Enter goes to the room that an address names, if there is such a room.
func (a *App) Enter(room string) {
	if slices.Contains([]string{base.LearnTab, base.LabTab}, room) && !a.Options.Embed {
		a.Command(func() { a.enter(room) })
	}
}

func (a *App) windowTitle() string {
	if a.Player.Playing || !a.Player.Arrived() {
		return a.Player.Name() + " – EDEM"
	}
	return a.Player.Name() + " · tick " + strconv.Itoa(a.Player.Tick) + " · " + a.Player.Current.Headline() + " – EDEM"
}

func (a *App) linkButton() node {
	link := panel.NewButton("copy-link", "Copy link", a.exporter.CopyLink)
	link.Icon, link.Bare = icon.Link, a.Window.Slim()
	return link
}

// title names the run and, but for an embedded app, leads to all the others.
func (a *App) title() node {
	if a.Options.Embed {
		return panel.Title.Text(a.Player.Name())
	}
	gallery := node{
		Kind: panel.Gallery, ID: "preset", Label: "Scenario", Help: "Choose a scenario", Note: a.Player.Name(),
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

// drawer has all that the first screen leaves out.
func (a *App) drawer() node {
	panels := []struct {
		tab, label string
		describe   func() []node
	}{
		{base.SteerTab, "Settings", a.settings.Panel},
		{base.RulesTab, "Rules", a.settings.Rules.Panel},
		{base.InspectTab, "Inspect", a.watch.Stage.InspectPanel},
		{base.ChartsTab, "Charts", a.watch.Charts.Panel},
		{base.ShareTab, "Share", func() []node { return a.exporter.Panel(a.chooseFile, a.OpenText) }},
	}
	if a.Options.Embed {
		panels = panels[:len(panels)-1]
	}
	tabs := node{Kind: panel.Tabs, ID: "tabs", Label: "Controls", Value: a.Side.Tab, Focus: true, Do: func(tab string) { a.Side.Tab = tab }}
	for _, p := range panels {
		tabs.Options = append(tabs.Options, panel.Option{Value: p.tab, Label: p.label})
		if p.tab == a.Side.Tab {
			tabs.Children = p.describe()
		}
	}
	tools := []node{
		panel.NewTool("undo", "Undo", icon.Undo, a.Editor.Undo).DisabledIf(len(a.Editor.Past) == 0),
		panel.NewTool("redo", "Redo", icon.Redo, a.Editor.Redo).DisabledIf(len(a.Editor.Undone) == 0),
		panel.NewTool("theme", study.Capital(a.Options.OtherTheme())+" theme", icon.Theme, a.switchTheme),
	}
	if a.Window.Narrow() { // the tabs need the room
		for i := range tools {
			tools[i].Bare = false
		}
		tabs.Children, tools = append(tabs.Children, panel.NewRow(tools...)), nil
	}
	tabs.Tools = append(tools, panel.NewTool("close-drawer", "Close the drawer", icon.Close, func() { a.Side.Tab = base.WatchTab }))
	return tabs
}
