package imageapi

import (
	"image"
	"testing"

	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

func TestCaps(t *testing.T) {
	huge := pyramid.Pyramid{Width: 20_000, Height: 20_000}
	for _, size := range []string{"max", "^max"} {
		if q, err := parse("full/"+size+"/0/default.jpg", huge); err != nil || q.size != image.Pt(6324, 6324) {
			t.Errorf("%s is %v, %v", size, q.size, err)
		}
	}
	if _, err := parse("full/6325,/0/default.jpg", huge); err == nil {
		t.Error("a size past the cap was accepted")
	}
}

func FuzzParse(f *testing.F) {
	f.Add("pct:1.5,2,30,40/^!200,100/!270/gray.png", uint32(1200), uint32(801))
	f.Add("1,2,9999999999,4/,3/0/default.jpg", uint32(100_000), uint32(9))
	f.Fuzz(func(t *testing.T, path string, width, height uint32) {
		p := pyramid.Pyramid{Width: int(width%(1<<20)) + 1, Height: int(height%(1<<20)) + 1}
		q, err := parse(path, p)
		if err != nil {
			return
		}
		if q.region.Empty() || !q.region.In(image.Rect(0, 0, p.Width, p.Height)) || q.size.X*q.size.Y > maxArea || q.size.X*q.size.Y < 1 {
			t.Errorf("accepted as %+v", q)
		}
		if again, err := parse(q.canonical(p), p); err != nil || again != q {
			t.Errorf("%+v is canonically %s, which is %+v, %v", q, q.canonical(p), again, err)
		}
	})
}
