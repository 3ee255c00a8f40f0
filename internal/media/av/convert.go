package av

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// webSide bounds the longer side of a web copy, in pixels.
const webSide = 1920

// CheckFFmpeg says what to install, unless FFmpeg can make web copies.
func CheckFFmpeg(ctx context.Context) error {
	_, noProbe := exec.LookPath("ffprobe")
	encoders, err := exec.CommandContext(ctx, "ffmpeg", "-v", "error", "-encoders").Output()
	if err != nil || noProbe != nil {
		return ErrNeedsFFmpeg
	}
	for _, encoder := range []string{"libx264", "libmp3lame"} {
		if !strings.Contains(string(encoders), " "+encoder+" ") {
			return fmt.Errorf("needs an FFmpeg that has %s; install a full build, from ffmpeg.org or RPM Fusion", encoder)
		}
	}
	return nil
}

// WebCopy describes what [Convert] should make of a recording: MP3, or MP4 with
// H.264 and AAC. If maxSide is not 0, the picture is no larger than that.
func WebCopy(master Info, maxSide int) Info {
	web := Info{MediaType: "audio/mpeg", Video: master.Video, Duration: master.Duration, Playable: true}
	if master.Video {
		longer := max(master.Width, master.Height)
		side := min(longer, webSide)
		if maxSide > 0 {
			side = min(side, maxSide)
		}
		even := func(n int) int { return max(2, n*side/longer&^1) } // as H.264 demands
		web.MediaType, web.Width, web.Height = "video/mp4", even(master.Width), even(master.Height)
	}
	return web
}

// Convert writes a web copy of the first picture and the first sound in a
// master. It has none of the master's tags, chapters, cover art or other tracks.
func Convert(ctx context.Context, master, target string, web Info) error {
	target, err := filepath.Abs(target)
	if err != nil {
		return err
	}
	args := []string{"-map_metadata", "-1", "-map_chapters", "-1", "-fflags", "+bitexact", "-flags", "+bitexact"}
	if web.Video {
		args = append(args, "-map", "0:V:0", "-map", "0:a:0?",
			"-vf", fmt.Sprintf("yadif=deint=interlaced,scale=%d:%d,setsar=1", web.Width, web.Height),
			"-c:v", "libx264", "-preset", "faster", "-crf", "22", "-pix_fmt", "yuv420p",
			"-c:a", "aac", "-b:a", "160k", "-ac", "2", "-ar", "48000", "-movflags", "+faststart", "-f", "mp4")
	} else {
		args = append(args, "-map", "0:a:0", "-c:a", "libmp3lame", "-b:a", "160k", "-f", "mp3")
	}
	// Far longer than the largest master takes on one slow core.
	limit := 10*toolTime + time.Duration(100*min(web.Duration, 1e6))*time.Second
	_, err = run(ctx, "ffmpeg", master, limit, []string{"-nostdin"}, append(args, "file:"+target))
	return err
}
