package av

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
)

// enoughContrast is the standard deviation of grey, out of 255, that tells a
// picture from black leader or a fade.
const enoughContrast = 16

// Poster returns a frame that stands for a video, at the size that info gives.
// It is the first of a few fixed moments that is not nearly blank, or failing
// that the least blank.
func Poster(ctx context.Context, path string, info Info) (image.Image, error) {
	if !info.Video {
		return nil, errors.New("the file has no picture to take a poster from")
	}
	var best image.Image
	bestContrast := -1.0
	failure := errors.New("ffmpeg finds no frame in the video")
	for _, share := range []float64{0.1, 0.3, 0.5, 0.75, 0} {
		frame, err := frameAt(ctx, path, info, share*info.Duration)
		if err != nil {
			failure = err
			break
		}
		if frame == nil {
			continue
		}
		if c := contrast(frame); c > bestContrast {
			best, bestContrast = frame, c
		}
		if bestContrast >= enoughContrast {
			break
		}
	}
	if best == nil || ctx.Err() != nil {
		return nil, fmt.Errorf("taking a poster frame: %w", failure)
	}
	return best, nil
}

// frameAt returns the first frame from a moment on, or nil if there is none.
func frameAt(ctx context.Context, path string, info Info, seconds float64) (image.Image, error) {
	out, err := run(ctx, "ffmpeg", path, toolTime,
		[]string{"-nostdin", "-flags", "+bitexact", "-ss", strconv.FormatFloat(seconds, 'f', 3, 64)},
		[]string{
			"-map", "0:V:0", "-frames:v", "1", // a capital V leaves out cover art
			"-vf", fmt.Sprintf("yadif=deint=interlaced,scale=%d:%d:flags=bicubic+accurate_rnd+bitexact", info.Width, info.Height),
			"-pix_fmt", "rgb24", "-c:v", "png", "-compression_level", "0", "-f", "image2pipe", "pipe:1",
		})
	if err != nil || len(out) == 0 {
		return nil, err
	}
	return png.Decode(bytes.NewReader(out))
}

// contrast returns the standard deviation of grey over a grid of points.
func contrast(img image.Image) float64 {
	const side = 32
	size := img.Bounds().Size()
	var sum, squares int
	for i := range side * side {
		point := img.At(i%side*size.X/side, i/side*size.Y/side)
		grey := int(color.GrayModel.Convert(point).(color.Gray).Y)
		sum += grey
		squares += grey * grey
	}
	const n = side * side
	return math.Sqrt(float64(n*squares-sum*sum)) / n
}
