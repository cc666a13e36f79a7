//go:build !js

package desktop

import (
	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// previews returns what gives a preset's thumbnail. That is blank until it has been run, in the background.
func previews(later chan<- func(), theme func() *plot.Theme) func(name string) *panel.Picture {
	pictures, turn := map[string]*panel.Picture{}, make(chan bool, 1)
	return func(name string) *panel.Picture {
		if pictures[name] != nil {
			return pictures[name]
		}
		p := &panel.Picture{Draw: func(*paint.Canvas, paint.Rect) {}}
		pictures[name] = p
		go func() {
			turn <- true // one at a time, which leaves the window a processor
			defer func() { <-turn }()
			preset, _ := core.Preset(name)
			if run, err := picture.Finished(preset); err == nil {
				later <- func() {
					p.Version, p.Draw = 1, func(c *paint.Canvas, r paint.Rect) { run.DrawThumbnail(c, r, theme()) }
				}
			}
		}()
		return p
	}
}
