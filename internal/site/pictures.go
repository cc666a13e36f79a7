package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"

	"edem/core"
	"edem/internal/thumbnail"
)

// presetGroup is a heading of the gallery.
type presetGroup struct {
	Name    string
	Presets []core.PresetInfo
}

// addPictures adds the icons, the preview card and each preset's thumbnail in both themes.
func addPictures(assets files) (gallery []presetGroup, err error) {
	pictures := map[string]*image.RGBA{"icon-64.png": thumbnail.Icon(64), "icon-180.png": thumbnail.Icon(180)}
	for _, info := range core.Presets() {
		if len(gallery) == 0 || gallery[len(gallery)-1].Name != info.Group {
			gallery = append(gallery, presetGroup{Name: info.Group})
		}
		group := &gallery[len(gallery)-1]
		group.Presets = append(group.Presets, info)
		for _, theme := range []string{"light", "dark"} {
			if pictures["presets/"+info.Name+"-"+theme+".png"], err = drawPreset(info.Name, 640, 360, theme == "dark"); err != nil {
				return nil, err
			}
		}
	}
	if pictures["card.png"], err = drawPreset("run6", 1200, 630, false); err != nil {
		return nil, err
	}
	for name, picture := range pictures {
		var file bytes.Buffer
		if err := png.Encode(&file, paletted(picture)); err != nil {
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
	picture, err := thumbnail.Draw(scenario, width, height, dark)
	if err != nil {
		return nil, fmt.Errorf("drawing %s: %w", name, err)
	}
	return picture, nil
}

// paletted keeps a picture's commonest distinct colours, which more than halves its file. Flat
// areas keep their exact colour; only the shades along edges move.
func paletted(picture *image.RGBA) *image.Paletted {
	counts := map[[4]uint8]int{}
	for pixel := range slices.Chunk(picture.Pix, 4) {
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
	result := image.NewPaletted(picture.Rect, palette)
	for i := range result.Pix {
		result.Pix[i] = index[[4]uint8(picture.Pix[4*i:])]
	}
	return result
}
