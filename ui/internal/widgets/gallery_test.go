package widgets

import (
	"strconv"
	"testing"

	"edem/ui/internal/panel"
)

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
	b := galleryBench(t)
	b.Draw()
	if b.previewed > 0 {
		t.Error("a closed gallery asks for pictures")
	}
	b.click("preset")
	b.Draw()
	if b.previewed == 0 || b.previewed > 16 || b.wait(0) {
		t.Errorf("%d pictures are drawn, or drawn again", b.previewed)
	}
	b.thumbnail.Version++
	if !b.wait(0) {
		t.Error("a new picture is not drawn")
	}
}
