package main

import (
	"bytes"
	"cmp"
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
	"edem/tools/must"
)

// presetGroup is a heading of the gallery.
type presetGroup struct {
	Name    string
	Presets []core.PresetInfo
}

// addPictures adds the icons, the preview card and each preset's thumbnail in both themes.
func addPictures(assets files) (gallery []presetGroup) {
	pictures := map[string]*image.RGBA{"icon-64.png": logo.Icon(64), "icon-180.png": logo.Icon(180), "card.png": drawCard()}
	for _, info := range core.Presets() {
		if len(gallery) == 0 || gallery[len(gallery)-1].Name != info.Group {
			gallery = append(gallery, presetGroup{Name: info.Group})
		}
		group := &gallery[len(gallery)-1]
		group.Presets = append(group.Presets, info)
		for _, theme := range []string{"light", "dark"} {
			pictures["presets/"+info.Name+"-"+theme+".png"] = drawPreset(info.Name, 640, 360, theme == "dark")
		}
	}
	for name, drawn := range pictures {
		var file bytes.Buffer
		must.Do(png.Encode(&file, paletted(drawn)))
		assets[name] = file.Bytes()
	}
	return gallery
}

func drawPreset(name string, width, height int, dark bool) *image.RGBA {
	return must.Get(picture.Thumbnail(must.Get(core.Preset(name)), width, height, dark))
}

// drawCard draws what other sites show beside a link to this one.
func drawCard() *image.RGBA {
	const width, height, banner = 1200, 630, 150
	bubble := drawPreset("run6", width, height-banner, false)
	c, theme := paint.NewCanvas(paint.NewAtlas(gofont.New())), plot.Light
	c.Fill(c.Begin(width, height, 1), theme.Accent)
	c.Text("Nobody is biased. Why is there a bubble?", paint.Point{X: 48, Y: 58}, paint.Left,
		paint.Font{Size: 52, Bold: true, Colour: theme.OnAccent})
	c.Text("EDEM, a housing-market simulator", paint.Point{X: 48, Y: 114}, paint.Left,
		paint.Font{Size: 28, Colour: theme.OnAccent})
	card := c.Image()
	draw.Draw(card, image.Rect(0, banner, width, height), bubble, image.Point{}, draw.Src)
	return card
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
