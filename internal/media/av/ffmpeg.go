package av

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// ErrNeedsFFmpeg is returned when a file calls for FFmpeg and it is absent.
var ErrNeedsFFmpeg = errors.New("needs FFmpeg, which is not on PATH; install it " +
	"(apt install ffmpeg, brew install ffmpeg or winget install ffmpeg)")

// ErrNoSpace is returned when FFmpeg fills the disk.
var ErrNoSpace = errors.New("no space is left on the disk")

// toolTime bounds one look at a file by ffprobe or ffmpeg.
const toolTime = time.Minute

// demuxers lists the formats that FFmpeg may read. Each is a single file:
// playlists and scripts, which name other files and addresses, are left out.
const demuxers = "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dv,eac3,flac,flv,matroska,mov,mp3,mpeg,mpegts,mxf,ogg,rm,w64,wav,wv"

// logContext matches the name and address that FFmpeg puts before a message.
var logContext = regexp.MustCompile(`^(\[[^\]]*\] )+`)

// run runs ffprobe or ffmpeg on one file, with arguments before and after it,
// and returns what it prints.
func run(ctx context.Context, tool, path string, limit time.Duration, before, after []string) ([]byte, error) {
	program, err := exec.LookPath(tool)
	if err != nil {
		return nil, ErrNeedsFFmpeg
	}
	path, err = filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	input := "file:" + path // so that no name is taken for an option or a protocol
	args := append([]string{"-v", "error", "-protocol_whitelist", "file", "-format_whitelist", demuxers}, before...)
	args = append(append(args, "-i", input), after...)

	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("%s takes longer than the limit of %v", tool, limit))
	defer cancel()
	var said bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stderr = &said
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	// Some versions report this and then exit as if all were well.
	if bytes.Contains(said.Bytes(), []byte("No space left on device")) {
		return nil, ErrNoSpace
	}
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return out, err
	}
	if bytes.Contains(said.Bytes(), []byte("not on whitelist")) {
		return nil, errors.New("the file is not sound or video in a format that is read; playlists are not followed")
	}
	reason, _, _ := strings.Cut(strings.TrimSpace(said.String()), "\n")
	reason = strings.TrimPrefix(logContext.ReplaceAllString(reason, ""), input+": ")
	return nil, fmt.Errorf("%s cannot read the file as sound or video: %s", tool, cmp.Or(strings.TrimSpace(reason), exit.String()))
}

// A stream is a track as ffprobe reports it.
type stream struct {
	Kind          string `json:"codec_type"`
	Codec         string `json:"codec_name"`
	Width, Height int
	PixelShape    string `json:"sample_aspect_ratio"`
	Disposition   struct {
		CoverArt int `json:"attached_pic"`
	}
	SideData []struct{ Rotation float64 } `json:"side_data_list"`
}

func ffprobe(ctx context.Context, path string) (Info, error) {
	out, err := run(ctx, "ffprobe", path, toolTime, []string{"-of", "json", "-show_format", "-show_streams"}, nil)
	if errors.Is(err, ErrNeedsFFmpeg) {
		return Info{}, fmt.Errorf("the file is not plain MP4, WebM, MP3, WAV, FLAC or Ogg sound, so reading it %w", err)
	}
	if err != nil {
		return Info{}, err
	}
	var report struct {
		Streams []stream
		Format  struct {
			Name     string `json:"format_name"`
			Duration string
		}
	}
	if err := json.Unmarshal(out, &report); err != nil {
		return Info{}, fmt.Errorf("reading what ffprobe reports: %w", err)
	}
	var info Info
	var soundCodec string
	for _, s := range report.Streams {
		switch {
		case s.Kind == "video" && s.Disposition.CoverArt == 0 && !info.Video:
			info.Video = true
			info.Width, info.Height = s.size()
		case s.Kind == "audio" && soundCodec == "":
			soundCodec = cmp.Or(s.Codec, "unknown")
		}
	}
	if !info.Video && soundCodec == "" {
		return Info{}, errNoTracks
	}
	container, _, _ := strings.Cut(report.Format.Name, ",")
	info.MediaType = containerType(container, info.Video)
	info.Duration, _ = strconv.ParseFloat(report.Format.Duration, 64) // Probe refuses zero
	info.Playable = !info.Video && among(container+"/"+soundCodec, "aac/aac flac/flac mp3/mp3 ogg/flac ogg/opus ogg/vorbis")
	return info, nil
}

func (s stream) size() (width, height int) {
	width, height = s.Width, s.Height
	var h, v float64
	if _, err := fmt.Sscanf(s.PixelShape, "%g:%g", &h, &v); err == nil {
		width = squareWidth(width, h, v)
	}
	for _, data := range s.SideData {
		if math.Abs(math.Mod(data.Rotation, 180)) == 90 {
			return height, width
		}
	}
	return width, height
}

// containerTypes are the media types of the demuxers whose names do not give them.
var containerTypes = map[string]string{
	"asf": "audio/x-ms-wma", "au": "audio/basic", "avi": "video/x-msvideo", "mov": "video/quicktime", "mp3": "audio/mpeg",
	"mpegts": "video/mp2t", "mxf": "application/mxf", "rm": "application/vnd.rn-realmedia",
}

func containerType(name string, video bool) string {
	switch {
	case name == "asf" && video:
		return "video/x-ms-wmv"
	case among(name, "aac ac3 amr dv eac3 flac mpeg ogg wav"):
		return mediaType(video, name)
	}
	return cmp.Or(containerTypes[name], mediaType(video, "x-"+name))
}
