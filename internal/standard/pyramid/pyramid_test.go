package pyramid

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestPaths(t *testing.T) {
	for _, tt := range []struct {
		p    Pyramid
		want string
	}{
		{Pyramid{1, 1, 0}, "full/max full/1,1"},
		{Pyramid{95, 40, 0}, "full/max full/95,40 full/90,"},
		{Pyramid{512, 512, 0}, "full/max full/512,512 full/90, full/100,"},
		{Pyramid{513, 3, 0}, "full/max full/513,3 0,0,512,3/512,3 512,0,1,3/1,3 full/257,2 full/90, full/100,"},
		{Pyramid{1025, 3, 1024}, "full/max full/1025,3 0,0,1024,3/1024,3 1024,0,1,3/1,3 full/513,2 full/257,1 full/90, full/100,"},
		{Pyramid{3, 2049, 0}, "full/max 0,0,3,512/3,512 0,512,3,512/3,512 0,1024,3,512/3,512 0,1536,3,512/3,512 0,2048,3,1/3,1 " +
			"full/2,1025 0,0,3,1024/2,512 0,1024,3,1024/2,512 0,2048,3,1/2,1 " +
			"full/1,513 0,0,3,2048/1,512 0,2048,3,1/1,1 full/1,257"},
	} {
		got := strings.ReplaceAll(strings.Join(slices.Collect(tt.p.Paths()), " "), suffix, "")
		if got != tt.want {
			t.Errorf("%v:\n got %s\nwant %s", tt.p, got, tt.want)
		}
	}
}

func TestPreview(t *testing.T) {
	for _, tt := range []struct {
		p       Pyramid
		longest int
		request string
		size    Size
	}{
		{Pyramid{5760, 3840, 0}, 256, "full/360,240", Size{360, 240}},
		{Pyramid{5760, 3840, 0}, 361, "full/720,480", Size{720, 480}},
		{Pyramid{3840, 5760, 0}, 1000, "full/960,1440", Size{960, 1440}},
		{Pyramid{5760, 3840, 0}, 2000, "full/max", Size{5760, 3840}},
		{Pyramid{300, 200, 0}, 256, "full/max", Size{300, 200}},
		{Pyramid{300, 200, 0}, 1000, "full/max", Size{300, 200}},
		{Pyramid{70_000, 101, 0}, 70_000, "full/max", Size{35_000, 51}},
	} {
		path, size := tt.p.Preview(tt.longest)
		if path != tt.request+suffix || size != tt.size {
			t.Errorf("%v.Preview(%d) = %s, %v; want %s, %v", tt.p, tt.longest, path, size, tt.request, tt.size)
		}
		if !slices.Contains(slices.Collect(tt.p.Paths()), path) {
			t.Errorf("%v has no file %s", tt.p, path)
		}
	}
}

func TestSizesAreAllLevelsOrNone(t *testing.T) {
	if diff := cmp.Diff([]Size{{512, 3}, {1024, 5}, {2048, 9}}, Pyramid{2048, 9, 0}.Sizes()); diff != "" {
		t.Error(diff)
	}
	if sizes := (Pyramid{2049, 9, 0}).Sizes(); sizes != nil {
		t.Errorf("got %v, want no sizes", sizes)
	}
}

func TestOpenSeadragonFindsEveryTile(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "schemas/iiif/osd-tile-vectors.json"))
	if err != nil {
		t.Fatal(err)
	}
	var vectors []struct {
		Pyramid
		API          string
		ScaleFactors []int
		Sizes        []Size
		Paths        []string
	}
	if err := json.Unmarshal(data, &vectors); err != nil {
		t.Fatal(err)
	}
	asked := 0
	for _, v := range vectors {
		if v.API != "3.0" {
			continue
		}
		p := v.Pyramid
		if got := p.ScaleFactors(); !slices.Equal(got, v.ScaleFactors) {
			t.Errorf("%v: scale factors %v, want %v", p, got, v.ScaleFactors)
		}
		if got := p.Sizes(); got != nil && !slices.Equal(got, v.Sizes) {
			t.Errorf("%v: sizes %v, want %v", p, got, v.Sizes)
		}
		paths := slices.Collect(p.Paths())
		for _, path := range v.Paths {
			asked++
			if !slices.Contains(paths, path) {
				t.Errorf("%v lacks %s", p, path)
			}
		}
	}
	if asked == 0 {
		t.Error("no requests for Image API 3")
	}
}
