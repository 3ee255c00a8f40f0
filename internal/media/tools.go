package media

import (
	"context"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/av"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/settings"
)

// missingTool is raised when media.ocr or media.transcode is set, and Tesseract, one of its languages or FFmpeg is not installed.
var missingTool = finding.Error("missing-tool", "build again once it is there, or take the setting out of site.yaml")

// CheckTools reports the programs that settings ask for and this machine lacks.
// One that was found is not looked for again.
func (d *Deriver) CheckTools(ctx context.Context, asked settings.Media) (found finding.List) {
	check := func(setting, value string, look func() error) {
		if d.tools[setting+value] {
			return
		}
		err := look()
		d.tools[setting+value] = err == nil
		if err != nil && ctx.Err() == nil {
			found.Add(missingTool.At(asked.Place, "%s %v", setting, err))
		}
	}
	if len(asked.OCR) > 0 {
		check("media.ocr", strings.Join(asked.OCR, "+"), func() error { return ocr.CheckTesseract(ctx, asked.OCR) })
	}
	if asked.Transcode {
		check("media.transcode", "", func() error { return av.CheckFFmpeg(ctx) })
	}
	return found
}
