// Package figure paints figures for print, as SVG, PNG or PDF.
package figure

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"edem/internal/plot"
)

// width is that of a page's text.
const width = 6.5 * vg.Inch

// Formats are the file extensions, without the dot, that Encode takes.
var Formats = []string{"svg", "png", "pdf"}

// FormatOf returns the format that a path's extension names, or "".
func FormatOf(path string) string {
	if format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); slices.Contains(Formats, format) {
		return format
	}
	return ""
}

// Encode returns a figure as a file in one of the Formats.
func Encode(f plot.Figure, format string) ([]byte, error) {
	ruler := newRuler()
	tall, draw := f.LayOut(ruler, plot.Light)
	height := length(tall)
	var canvas interface {
		vg.Canvas
		io.WriterTo
	}
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = outlinedPDF{vgpdf.New(width, height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(300))}
	}
	draw(page{ruler, canvas, height})
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	if format == "svg" {
		// Arial and Helvetica have the widths of Liberation Sans, which few systems have.
		const family = "font-family:Liberation Sans"
		return bytes.ReplaceAll(file.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")), nil
	}
	if format == "pdf" {
		return undated(file.Bytes()), nil
	}
	return file.Bytes(), nil
}
