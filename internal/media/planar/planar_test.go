package planar

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"
)

func grey(width int, samples ...byte) Image {
	m := New(width, len(samples)/width, true)
	m.Y.Copy(Plane{Pix: samples, Width: width, Stride: width})
	return m
}

func samples(p Plane) (all []byte) {
	for y := range p.Height {
		all = append(all, p.Row(y)...)
	}
	return all
}

func noise(n int) []byte {
	pix := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(pix)
	return pix
}

func TestHalvingTakesUnbiasedMeans(t *testing.T) {
	const width, height = 203, 101
	src := grey(width, noise(width*height)...).Y
	at := func(x, y int) float64 { return float64(src.Row(min(y, height-1))[min(x, width-1)]) }
	for name, tt := range map[string]struct {
		halve func(dst, src Plane)
		step  int
	}{"both ways": {Plane.halve, 2}, "height only": {Plane.halveHeight, 1}} {
		dst := New((width+tt.step-1)/tt.step, half(height), true).Y
		tt.halve(dst, src)
		bias := 0.0
		for i, got := range samples(dst) {
			left, y := i%dst.Width*tt.step, i/dst.Width*2
			right := left + tt.step - 1
			want := (at(left, y) + at(right, y) + at(left, y+1) + at(right, y+1)) / 4
			if off := float64(got) - want; off*off > 0.25 {
				t.Fatalf("%s: sample %d is %d, want %v", name, i, got, want)
			}
			bias += (float64(got) - want) / float64(dst.Width*dst.Height)
		}
		if bias*bias > 0.02*0.02 {
			t.Errorf("%s: samples are off by %v on average", name, bias)
		}
	}
}

func TestShrinkWeighsByArea(t *testing.T) {
	m := New(2, 1, true)
	m.Shrink(grey(3, 0, 30, 90, 60, 90, 150))
	if got, want := samples(m.Y), []byte{40, 100}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTurn(t *testing.T) {
	stored := grey(3, []byte("abcdef")...)
	for o, want := range []string{"abcdef", "abcdef", "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead", "abcdef"} {
		width, height := Orientation(o).Size(3, 2)
		m := New(width, height, true)
		for y := 0; y < height; y += 2 {
			m.Band(y, 2).Turn(stored, Orientation(o), y)
		}
		if got := string(samples(m.Y)); got != want {
			t.Errorf("orientation %d: got %s, want %s", o, got, want)
		}
	}
}

func TestPad(t *testing.T) {
	m := grey(3, []byte("abc")...)
	m.Pad()
	if string(m.Y.Pix) != "abccabcc" {
		t.Errorf("got %q", m.Y.Pix)
	}
}

func TestSetRGB(t *testing.T) {
	for rgb := range slices.Chunk(append(noise(300), 0, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0, 255), 3) {
		m := New(3, 3, false)
		m.SetRGB(slices.Repeat(rgb, 9))
		got := m.Standard().(*image.YCbCr).YCbCrAt(2, 2)
		y, cb, cr := color.RGBToYCbCr(rgb[0], rgb[1], rgb[2])
		if got != (color.YCbCr{Y: y, Cb: cb, Cr: cr}) {
			t.Errorf("%v: got %v, want %d %d %d", rgb, got, y, cb, cr)
		}
	}
}

func BenchmarkHalve(b *testing.B) {
	src, dst := New(5760, 512, false), New(2880, 256, false)
	b.SetBytes(Bytes(5760, 512))
	for b.Loop() {
		dst.Halve(src)
	}
}
