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

// Tall reports whether a third chart fits.
func (w Window) Tall() bool { return !w.Narrow() && w.Height >= 940 }

// Narrow reports whether the controls are out of sight of the map, so that one must join the number.
func (w Window) Narrow() bool { return panel.Stacks(w.Width, w.Height) || w.Height < 480 }

// Cramped reports whether the map's tools and legend would push that control off the screen.
func (w Window) Cramped() bool { return w.Width < 640 && w.Height < 800 || w.Height < 480 }

// Crowded reports whether the header is too short for the title and the words on all its buttons.
func (w Window) Crowded() bool { return w.Width < 640 || !w.Narrow() && w.Width < 1250 }

// Slim reports whether a row of buttons would leave no room for the title.
func (w Window) Slim() bool { return w.Width < 480 }
