package base

import (
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// Options is what the app is told at its start.
type Options struct {
	Resume bool   // reopen the stored work at once, instead of offering it
	Lesson string // a built-in lesson to start

	Dark, ReducedMotion bool
	Embed               bool // inside another page: fewer controls, and nothing stored

	Typeface paint.Typeface // for exported pictures
}

func (o *Options) Theme() *plot.Theme { return plot.ThemeFor(o.Dark) }

// OtherTheme names the theme that is not in use.
func (o *Options) OtherTheme() string {
	if o.Dark {
		return "light"
	}
	return "dark"
}

// Window is the size of the app's window, in layout units, and what there is room for in it.
type Window struct{ Width, Height float64 }

// Narrow reports whether the map is above the rest, or is too small to have its legend.
func (w Window) Narrow() bool { return panel.Stacks(w.Width, w.Height) || w.Height < 480 }

// Slim reports whether a row of buttons would leave no room for the title.
func (w Window) Slim() bool { return w.Width < 480 }
