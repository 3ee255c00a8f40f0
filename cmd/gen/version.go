package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/media/turbojpeg"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme/library"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version, and what gen has found to work with",
		Example:           "  gen version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(command *cobra.Command, _ []string) { fmt.Fprint(command.OutOrStdout(), versionReport()) },
	}
}

// addVersionFlag makes --version print what the command does.
func addVersionFlag(root *cobra.Command) {
	cobra.AddTemplateFunc("versionReport", versionReport)
	root.Version = version()
	root.SetVersionTemplate("{{versionReport}}")
}

// version is what the Go toolchain took from the repository's tags and commit.
func version() string {
	var stamped string
	if info, ok := debug.ReadBuildInfo(); ok {
		stamped = info.Main.Version
	}
	return cmp.Or(stamped, "(devel)")
}

func versionReport() string {
	codec := "libjpeg-turbo"
	if turbojpeg.Load() == nil {
		codec = "Go's standard library, which is slower; " + turbojpeg.Install()
	}
	libraries := "built in"
	if !library.Embedded() {
		libraries = "not built in, so pages load them from a CDN; build gen with make to include them"
	}
	return fmt.Sprintf(`gen %s (%s, %s/%s)
JPEG codec:         %s
vips:               %s
tesseract:          %s
FFmpeg:             %s
Browser libraries:  %s
State format:       %d
`, version(), runtime.Version(), runtime.GOOS, runtime.GOARCH, codec,
		whereIs("vips", "JPEG 2000 and other rare images"), whereIs("tesseract", "media.ocr"),
		whereIs("ffmpeg", "poster frames, web copies, and rare sound and video"),
		libraries, output.StateFormat())
}

func whereIs(tool, use string) string {
	if path, err := exec.LookPath(tool); err == nil {
		return path
	}
	return "not found; it is needed only for " + use
}
