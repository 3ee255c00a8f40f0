package srgb

import (
	"math"

	"github.com/kovidgoyal/imaging/prism/meta/icc"
)

// fullLight is the top of the scale of linear light. It is fine enough to tell
// the darkest steps of sRGB apart.
const fullLight = 1<<14 - 1

// fromMatrix serves profiles made of three curves and three primaries, such as
// Adobe RGB and ProPhoto. A pixel's light is then the sum of its channels'.
func fromMatrix(profile *icc.Profile) Converter {
	pipeline, err := profile.CreateTransformerToPCS(icc.RelativeColorimetricRenderingIntent, 3, true)
	if err != nil {
		return nil
	}
	// light[c][v] is the linear sRGB that the value v of channel c gives off.
	light := new([3][256][4]int32)
	x0, y0, z0 := pipeline.Transform(0, 0, 0)
	for c := range light {
		for v := range light[c] {
			var colour [3]float64
			colour[c] = float64(v) / 255
			x, y, z := pipeline.Transform(colour[0], colour[1], colour[2])
			for i, linear := range fromXYZ(x-x0, y-y0, z-z0) {
				light[c][v][i] = int32(math.Round(linear * fullLight))
			}
		}
	}
	encoded := new([fullLight + 1]byte)
	for i := range encoded {
		encoded[i] = byte(scale(encode(float64(i)/fullLight), 255))
	}
	return func(dst, src []byte) {
		for ; len(src) >= 3 && len(dst) >= 3; dst, src = dst[3:], src[3:] {
			r, g, b := &light[0][src[0]], &light[1][src[1]], &light[2][src[2]]
			dst[0] = encoded[min(max(r[0]+g[0]+b[0], 0), fullLight)]
			dst[1] = encoded[min(max(r[1]+g[1]+b[1], 0), fullLight)]
			dst[2] = encoded[min(max(r[2]+g[2]+b[2], 0), fullLight)]
		}
	}
}

// fromXYZ converts XYZ under D50 light, in which profiles meet, to linear sRGB.
func fromXYZ(x, y, z float64) [3]float64 {
	return [3]float64{
		3.1338561*x - 1.6168667*y - 0.4906146*z,
		-0.9787684*x + 1.9161415*y + 0.0334540*z,
		0.0719453*x - 0.2289914*y + 1.4052427*z,
	}
}

// encode is the transfer function of sRGB.
func encode(linear float64) float64 {
	if linear <= 0.0031308 {
		return 12.92 * linear
	}
	return 1.055*math.Pow(linear, 1/2.4) - 0.055
}
