package address

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	// viewingPage matches the pages on which hosts show or share a file. They
	// often end in the file's name.
	viewingPage = regexp.MustCompile(`(?i)^https?://(` +
		`((www|m|music|player)\.)?(youtube(-nocookie)?\.com|youtu\.be|vimeo\.com|soundcloud\.com|flickr\.com)/|` +
		`drive\.google\.com/(file/|open\?|drive/)|docs\.google\.com/(file|document|presentation|spreadsheets)/|` +
		`photos\.(google\.com|app\.goo\.gl)/|(www\.)?dropbox\.com/|([\w.-]+\.)?box\.com/(s|file)/|` +
		`1drv\.ms/|onedrive\.live\.com/|[\w-]+\.sharepoint\.com/:)`)

	// sendsFile matches what makes such a page send the file itself.
	sendsFile = regexp.MustCompile(`[?&](raw|dl|download)=1($|[&#])`)

	youTube   = regexp.MustCompile(`^https?://(?i:youtu\.be/|(?:\w+\.)?youtube(?:-nocookie)?\.com/(?:watch/?\?(?:[^#]*&)?v=|embed/|shorts/|live/|v/))([\w-]{11})(?:$|[/?&#])`)
	vimeo     = regexp.MustCompile(`^https?://(?i:(?:\w+\.)?vimeo\.com/(?:video/|channels/[\w-]+/|(?:groups|album|showcase)/[\w-]+/videos?/)?)(\d+)(?:/([0-9a-f]+)|\?(?:[^#]*&)?h=([0-9a-f]+))?(?:$|[/?&#])`)
	startTime = regexp.MustCompile(`[?&#](?:t|start)=([\dhms]+)`)

	videoHost = regexp.MustCompile(`(?i)^https?://([\w.-]+\.)?(youtube\.com|ytimg\.com|vimeo\.com|vimeocdn\.com)/`)
)

// ViewingPage reports whether a URL leads to a page about a file, as a sharing
// link of Google Drive or Dropbox does, and not to the file.
func ViewingPage(remote string) bool {
	return viewingPage.MatchString(remote) && !sendsFile.MatchString(remote)
}

// Player returns the URL of the player for a page of YouTube or Vimeo, or ""
// for any other. It is the form that each host offers for less tracking.
func Player(remote string) string {
	if m := youTube.FindStringSubmatch(remote); m != nil {
		player := "https://www.youtube-nocookie.com/embed/" + m[1]
		if seconds := start(remote); seconds != "" {
			player += "?start=" + seconds
		}
		return player
	}
	if m := vimeo.FindStringSubmatch(remote); m != nil {
		query := url.Values{"dnt": {"1"}}
		if unlisted := m[2] + m[3]; unlisted != "" {
			query.Set("h", unlisted)
		}
		player := "https://player.vimeo.com/video/" + m[1] + "?" + query.Encode()
		if seconds := start(remote); seconds != "" {
			player += "#t=" + seconds + "s"
		}
		return player
	}
	return ""
}

// start returns the seconds at which a link starts, written as 90 or 1m30s, or "".
func start(remote string) string {
	m := startTime.FindStringSubmatch(remote)
	if m == nil {
		return ""
	}
	if strings.Trim(m[1], "0123456789") == "" {
		return m[1]
	}
	if d, err := time.ParseDuration(m[1]); err == nil {
		return strconv.Itoa(int(d.Seconds()))
	}
	return ""
}

// OnVideoHost reports whether fetching a URL would tell YouTube or Vimeo of the reader.
func OnVideoHost(remote string) bool { return videoHost.MatchString(remote) }
