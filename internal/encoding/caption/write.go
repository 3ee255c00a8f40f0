package caption

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"time"
)

// escaper also disarms "-->", which would end a cue.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// WriteVTT writes cues as WebVTT, in which their text stays text.
func WriteVTT(w io.Writer, cues []Cue) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprintln(out, "WEBVTT")
	for _, cue := range cues {
		text := escaper.Replace(tidy(cue.Text))
		if text == "" {
			continue
		}
		if speaker := tidy(strings.ReplaceAll(cue.Speaker, "\n", " ")); speaker != "" {
			text = "<v " + escaper.Replace(speaker) + ">" + text + "</v>"
		}
		// The format demands that a cue end after it starts.
		start := max(cue.Start, 0)
		fmt.Fprintf(out, "\n%s --> %s\n%s\n", timestamp(start), timestamp(max(cue.End, start+time.Millisecond)), text)
	}
	return out.Flush()
}

func timestamp(d time.Duration) string {
	ms := d.Milliseconds()
	return fmt.Sprintf("%02d:%02d:%02d.%03d", ms/3_600_000, ms/60_000%60, ms/1000%60, ms%1000)
}
