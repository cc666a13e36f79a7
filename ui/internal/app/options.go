package app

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

func (o *Options) theme() *plot.Theme { return plot.ThemeFor(o.Dark) }

// otherTheme names the theme that is not in use.
func (o *Options) otherTheme() string {
	if o.Dark {
		return "light"
	}
	return "dark"
}

// window is the size of the app's window, in layout units, and what there is room for in it.
type window struct{ width, height float64 }

// tall reports whether a third chart fits.
func (w window) tall() bool { return !w.narrow() && w.height >= 940 }

// narrow reports whether the controls are out of sight of the map, so that one must join the number.
func (w window) narrow() bool { return panel.Stacks(w.width, w.height) || w.height < 480 }

// cramped reports whether the map's tools and legend would push that control off the screen.
func (w window) cramped() bool { return w.width < 640 && w.height < 800 || w.height < 480 }

// crowded reports whether the header is too short for the title and the words on all its buttons.
func (w window) crowded() bool { return w.width < 640 || !w.narrow() && w.width < 1250 }

// slim reports whether a row of buttons would leave no room for the title.
func (w window) slim() bool { return w.width < 480 }
