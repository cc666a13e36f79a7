package gifstream

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

func encode(t *testing.T, fps int, frames ...*image.RGBA) *gif.GIF {
	t.Helper()
	var file bytes.Buffer
	w := NewWriter(&file, fps)
	for _, frame := range frames {
		if err := w.Add(frame); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	film, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	return film
}

// play returns what a viewer shows after each image.
func play(film *gif.GIF) (shown []*image.RGBA) {
	screen := image.NewRGBA(image.Rect(0, 0, film.Config.Width, film.Config.Height))
	for _, part := range film.Image {
		draw.Draw(screen, part.Rect, part, part.Rect.Min, draw.Over)
		shown = append(shown, &image.RGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect})
	}
	return shown
}

func worst(a, b *image.RGBA) (off int) {
	for i := range a.Pix {
		off = max(off, int(a.Pix[i])-int(b.Pix[i]), int(b.Pix[i])-int(a.Pix[i]))
	}
	return off
}

func filled(width, height int, colour func(x, y int) color.RGBA) *image.RGBA {
	frame := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		c := colour(i%width, i/width)
		c.A = 255
		frame.SetRGBA(i%width, i/width, c)
	}
	return frame
}

func square(at image.Point) *image.RGBA {
	return filled(60, 40, func(x, y int) color.RGBA {
		if image.Pt(x, y).Sub(at).In(image.Rect(0, 0, 5, 5)) {
			return color.RGBA{R: 213, G: 94}
		}
		return color.RGBA{} // as the transparent index's own colour is
	})
}

func TestOnlyWhatMovesIsWrittenAndFlatColoursAreExact(t *testing.T) {
	frames := []*image.RGBA{square(image.Pt(3, 4)), square(image.Pt(20, 10))}
	film := encode(t, 10, frames...)
	for i, shown := range play(film) {
		if off := worst(shown, frames[i]); off != 0 {
			t.Errorf("frame %d is off by %d", i, off)
		}
	}
	second := film.Image[1]
	if _, _, _, alpha := second.At(12, 9).RGBA(); second.Rect != image.Rect(3, 4, 25, 15) || alpha != 0 {
		t.Errorf("the second image covers %v, and between the squares has alpha %d", second.Rect, alpha)
	}
	if film.LoopCount != 0 || film.Disposal[0] != gif.DisposalNone {
		t.Errorf("it loops %d times, with disposal %d", film.LoopCount, film.Disposal[0])
	}
}

func TestEqualFramesJoinAndTimeIsKept(t *testing.T) {
	a, b := square(image.Pt(0, 0)), square(image.Pt(9, 9))
	frames := append([]*image.RGBA{a, b, a}, slices.Repeat([]*image.RGBA{b}, 30)...)
	if got := encode(t, 15, frames...).Delay; !slices.Equal(got, []int{6, 7, 7, 200}) {
		t.Errorf("delays of %v", got)
	}
	if got := encode(t, 1, slices.Repeat([]*image.RGBA{a}, 700)...).Delay; !slices.Equal(got, []int{65500, 4500}) {
		t.Errorf("a still of 700 seconds has delays of %v", got)
	}
}

func TestASlowFadeNeverLagsFar(t *testing.T) {
	var frames []*image.RGBA
	for level := range 60 {
		frames = append(frames, filled(8, 2, func(_, _ int) color.RGBA { return color.RGBA{G: uint8(level)} }))
	}
	film, frame := encode(t, 1, frames...), 0
	for i, shown := range play(film) {
		for range film.Delay[i] / 100 {
			if off := worst(shown, frames[frame]); off > flatError {
				t.Errorf("frame %d is off by %d", frame, off)
			}
			frame++
		}
	}
	if frame != len(frames) || len(film.Image) != len(frames)/(flatError+1) {
		t.Errorf("%d images last for %d frames", len(film.Image), frame)
	}
}

func TestAFaintEdgeLeavesNoGhost(t *testing.T) {
	blank := filled(9, 1, func(_, _ int) color.RGBA { return color.RGBA{} })
	faint := filled(9, 1, func(x, _ int) color.RGBA { return color.RGBA{B: uint8(flatError - x%2)} })
	if shown := play(encode(t, 10, faint, blank)); worst(shown[0], blank) == 0 || worst(shown[len(shown)-1], blank) != 0 {
		t.Errorf("it shows %v, and then %v", shown[0].Pix, shown[len(shown)-1].Pix)
	}
}

func TestMoreColoursThanAnImageHoldsAreMendedInTheNextFrames(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := filled(120, 90, func(_, _ int) color.RGBA {
		return color.RGBA{R: uint8(random.Uint32()), G: uint8(random.Uint32()), B: uint8(random.Uint32())}
	})
	shown := play(encode(t, 10, slices.Repeat([]*image.RGBA{noise}, 12)...))
	first, last := worst(shown[0], noise), worst(shown[len(shown)-1], noise)
	if first <= edgeError || last > edgeError || len(shown) == 12 {
		t.Errorf("off by %d at first, and by %d after %d images", first, last, len(shown))
	}
}

type full struct{ room int }

func (f *full) Write(data []byte) (int, error) {
	f.room -= len(data)
	if f.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(data), nil
}

func TestFaultsAreReported(t *testing.T) {
	film := func(out io.Writer, fps int, frames ...*image.RGBA) (err error) {
		w := NewWriter(out, fps)
		for _, frame := range frames {
			if err := w.Add(frame); err != nil {
				return err
			}
		}
		return w.Close()
	}
	a, b := square(image.Pt(0, 0)), square(image.Pt(9, 9))
	var whole bytes.Buffer
	if err := film(&whole, 10, a, b); err != nil {
		t.Fatal(err)
	}
	for room := range whole.Len() {
		if err := film(&full{room}, 10, a, b); !errors.Is(err, io.ErrShortWrite) {
			t.Fatalf("with room for %d bytes: %v", room, err)
		}
	}
	for what, err := range map[string]error{
		"no frame": film(io.Discard, 10), "too fast": film(io.Discard, MostFPS+1, a), "no pixels": film(io.Discard, 10, &image.RGBA{}),
		"another size": film(io.Discard, 10, a, image.NewRGBA(image.Rect(0, 0, 4, 4))),
	} {
		if err == nil {
			t.Errorf("%s is accepted", what)
		}
	}
}
