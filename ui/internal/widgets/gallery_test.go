package widgets

import (
	"strconv"
	"testing"

	"edem/ui/internal/panel"
)

func galleryBench(t *testing.T) *bench {
	gallery := panel.Node{Kind: panel.Gallery, ID: "preset", Note: "Title", Value: "0", Grow: true}
	for i := range 60 {
		name := strconv.Itoa(i)
		option := panel.Option{Value: name, Label: "Run " + name, Detail: "Words."}
		if i >= 10 {
			option.Group = strconv.Itoa(i / 10)
		}
		gallery.Options = append(gallery.Options, option)
	}
	return newBench(t, func(b *bench) panel.Screen { return panel.Screen{Header: []panel.Node{b.bound(gallery)}} })
}

func TestAGalleryIsWalkedByArrowsAndChangesNothingBeforeEnter(t *testing.T) {
	b := galleryBench(t)
	b.keys("Tab", "Enter", "End", "Enter", "End") // by way of More
	b.rect("preset/59")
	b.keys("Escape")
	b.want()
	b.keys("Enter", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowDown", "Enter") // six abreast
	b.want("preset=9")
	b.wantFocus("preset")

	b.click("preset")
	b.click("menu/close")
	b.click("preset")
	b.click("preset/6")
	b.want("preset=6")
}

func TestAGalleryOpensFoldedUnlessTheChosenCardIsUnderMore(t *testing.T) {
	b := galleryBench(t)
	b.click("preset")
	if r, _ := b.Bounds("preset/10"); !r.Empty() {
		t.Error("the rest show before More is pressed")
	}
	b.click("preset/more")
	b.click("preset/11")
	b.want("preset=11")
	b.set("preset", "55")
	b.click("preset")
	b.rect("preset/55")
}

func TestAGalleryDrawsItsPicturesOnlyInViewAndAsTheyCome(t *testing.T) {
	b := galleryBench(t)
	b.Draw()
	if b.previewed > 0 {
		t.Error("a closed gallery asks for pictures")
	}
	b.click("preset")
	b.click("preset/more")
	b.Draw()
	if b.previewed == 0 || b.previewed > 24 || b.wait(0) {
		t.Errorf("%d pictures are drawn, or drawn again", b.previewed)
	}
	b.thumbnail.Version++
	if !b.wait(0) {
		t.Error("a new picture is not drawn")
	}
}
