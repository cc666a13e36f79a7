//go:build !js

package desktop

import (
	"sync"
	"sync/atomic"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/picture"
	"edem/internal/plot"
)

// previews has the presets' thumbnails. They are run in the background, once one is wanted.
type previews struct {
	start sync.Once
	runs  sync.Map // of *picture.Run, by name
	ready atomic.Int32
}

func (p *previews) Draw(name string, c *paint.Canvas, r paint.Rect, t *plot.Theme) {
	p.start.Do(func() { go p.runAll() })
	if run, ready := p.runs.Load(name); ready {
		run.(*picture.Run).DrawThumbnail(c, r, t)
	}
}

func (p *previews) Ready() int { return int(p.ready.Load()) }

func (p *previews) runAll() {
	for _, info := range core.Presets() {
		preset, _ := core.Preset(info.Name)
		if run, err := picture.Finished(preset); err == nil {
			p.runs.Store(info.Name, run)
			p.ready.Add(1)
		}
	}
}
