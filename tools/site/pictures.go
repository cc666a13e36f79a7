package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"slices"

	"edem/core"
	"edem/internal/logo"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/render/picture"
)

// presetGroup is a heading of the gallery.
type presetGroup struct {
	Name    string
	Presets []core.PresetInfo
}

// addPictures adds the icons, the preview card and each preset's thumbnail in both themes.
func addPictures(assets files) (gallery []presetGroup, err error) {
	pictures := map[string]*image.RGBA{"icon-64.png": logo.Icon(64), "icon-180.png": logo.Icon(180)}
	for _, info := range core.Presets() {
		if len(gallery) == 0 || gallery[len(gallery)-1].Name != info.Group {
			gallery = append(gallery, presetGroup{Name: info.Group})
		}
		group := &gallery[len(gallery)-1]
		group.Presets = append(group.Presets, info)
		for _, theme := range []string{"light", "dark"} {
			pictures["presets/"+info.Name+"-"+theme+".png"], err = drawPreset(info.Name, 640, 360, theme == "dark")
			if err != nil {
				return nil, err
			}
		}
	}
	pictures["card.png"], err = drawCard()
	if err != nil {
		return nil, err
	}
	for name, drawn := range pictures {
		var file bytes.Buffer
		if err := png.Encode(&file, paletted(drawn)); err != nil {
			return nil, err
		}
		assets[name] = file.Bytes()
	}
	return gallery, nil
}

func drawPreset(name string, width, height int, dark bool) (*image.RGBA, error) {
	scenario, err := core.Preset(name)
	if err != nil {
		return nil, err
	}
	drawn, err := picture.Thumbnail(scenario, width, height, dark)
	if err != nil {
		return nil, fmt.Errorf("drawing %s: %w", name, err)
	}
	return drawn, nil
}

// drawCard draws what other sites show beside a link to this one.
func drawCard() (*image.RGBA, error) {
	const width, height, banner = 1200, 630, 150
	bubble, err := drawPreset("run6", width, height-banner, false)
	if err != nil {
		return nil, err
	}
	c, theme := paint.NewCanvas(paint.NewAtlas(gofont.New())), plot.Light
	c.Fill(c.Begin(width, height, 1), theme.Accent)
	c.Text("Nobody is biased. Why is there a bubble?", paint.Point{X: 48, Y: 58}, paint.Left,
		paint.Font{Size: 52, Bold: true, Colour: theme.OnAccent})
	c.Text("EDEM, a housing-market simulator", paint.Point{X: 48, Y: 114}, paint.Left,
		paint.Font{Size: 28, Colour: theme.OnAccent})
	card := c.Image()
	draw.Draw(card, image.Rect(0, banner, width, height), bubble, image.Point{}, draw.Src)
	return card, nil
}

// paletted keeps a picture's commonest distinct colours, which more than halves its file. Flat
// areas keep their exact colour; only the shades along edges move.
func paletted(full *image.RGBA) *image.Paletted {
	counts := map[[4]uint8]int{}
	for pixel := range slices.Chunk(full.Pix, 4) {
		counts[[4]uint8(pixel)]++
	}
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b [4]uint8) int {
		return cmp.Or(counts[b]-counts[a], bytes.Compare(a[:], b[:]))
	})
	var palette color.Palette
	taken, index := map[[4]uint8]bool{}, map[[4]uint8]uint8{}
	for _, c := range commonest {
		if shade := [4]uint8{c[0] >> 4, c[1] >> 4, c[2] >> 4, c[3] >> 4}; len(palette) < 256 && (!taken[shade] || counts[c] > 200) {
			taken[shade], palette = true, append(palette, color.RGBA{c[0], c[1], c[2], c[3]})
		}
	}
	for _, c := range commonest {
		index[c] = uint8(palette.Index(color.RGBA{c[0], c[1], c[2], c[3]}))
	}
	result := image.NewPaletted(full.Rect, palette)
	for i := range result.Pix {
		result.Pix[i] = index[[4]uint8(full.Pix[4*i:])]
	}
	return result
}
