package widgets

import (
	"strconv"
	"testing"

	"edem/internal/paint"
	"edem/internal/plot"
	"edem/ui/internal/panel"
)

// counted is Previews that are all plain.
type counted struct{ ready, drawn int }

func (p *counted) Draw(string, *paint.Canvas, paint.Rect, *plot.Theme) { p.drawn++ }
func (p *counted) Ready() int                                          { return p.ready }

func galleryBench(t *testing.T) *bench {
	gallery := panel.Node{Kind: panel.Gallery, ID: "preset", Note: "Title", Value: "0", Grow: true}
	for i := range 30 {
		name := strconv.Itoa(i)
		option := panel.Option{Value: name, Label: "Run " + name, Group: strconv.Itoa(i / 6), Detail: "Words."}
		gallery.Options = append(gallery.Options, option)
	}
	return newBench(t, func(b *bench) panel.Screen { return panel.Screen{Header: []panel.Node{b.bound(gallery)}} })
}

func TestAGalleryIsWalkedByArrowsAndChangesNothingBeforeEnter(t *testing.T) {
	b := galleryBench(t)
	b.keys("Tab", "Enter", "End")
	b.rect("preset/29")
	b.keys("Escape")
	b.want()
	b.keys("Enter", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowDown", "ArrowDown", "Enter") // four abreast: 3, 5, 7
	b.want("preset=7")
	b.wantFocus("preset")

	b.click("preset")
	b.click("menu/close")
	b.click("preset")
	b.click("preset/6")
	b.want("preset=6")
}

func TestAGalleryDrawsItsPicturesOnlyInViewAndAsTheyCome(t *testing.T) {
	b, pictures := galleryBench(t), &counted{}
	b.SetPreviews(pictures)
	b.Draw()
	if pictures.drawn > 0 {
		t.Error("a closed gallery asks for pictures")
	}
	b.click("preset")
	b.Draw()
	if pictures.drawn == 0 || pictures.drawn > 16 || b.wait(0) {
		t.Errorf("%d pictures are drawn, or drawn again", pictures.drawn)
	}
	pictures.ready++
	if !b.wait(0) {
		t.Error("a new picture is not drawn")
	}
}
