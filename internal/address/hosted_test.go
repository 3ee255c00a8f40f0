package address

import "testing"

func TestPlayer(t *testing.T) {
	const tube, vimeo = "https://www.youtube-nocookie.com/embed/abcDEF_12-4", "https://player.vimeo.com/video/123?dnt=1"
	for page, want := range map[string]string{
		"https://www.youtube.com/watch?v=abcDEF_12-4":            tube,
		"http://m.youtube.com/watch?list=x&v=abcDEF_12-4&t=1m5s": tube + "?start=65",
		"https://youtu.be/abcDEF_12-4?si=x&t=90":                 tube + "?start=90",
		"https://www.youtube.com/shorts/abcDEF_12-4":             tube,
		"https://vimeo.com/123":                                  vimeo,
		"https://vimeo.com/123/0af9#t=30s":                       vimeo + "&h=0af9#t=30s",
		"https://player.vimeo.com/video/123?badge=0&h=0af9":      vimeo + "&h=0af9",
		"https://vimeo.com/channels/river/123":                   vimeo,
		"https://vimeo.com/123films":                             "",
		"https://vimeo.com/showcase/123":                         "",
		"https://www.youtube.com/@river":                         "",
		"https://youtube.com.example.org/watch?v=abcDEF_12-4":    "",
	} {
		if got := Player(page); got != want {
			t.Errorf("Player(%q) = %q, want %q", page, got, want)
		}
	}
}

func TestViewingPage(t *testing.T) {
	for link, want := range map[string]bool{
		"https://drive.google.com/file/d/abc/view?usp=sharing":     true,
		"https://drive.google.com/open?id=abc":                     true,
		"https://www.dropbox.com/scl/fi/abc/map.jpg?rlkey=x&dl=0":  true,
		"https://library.app.box.com/s/abc":                        true,
		"https://library-my.sharepoint.com/:i:/g/personal/abc":     true,
		"https://www.flickr.com/photos/river/1/":                   true,
		"https://www.dropbox.com/scl/fi/abc/map.jpg?rlkey=x&raw=1": false,
		"https://dl.dropboxusercontent.com/s/abc/map.jpg":          false,
		"https://drive.google.com/thumbnail?id=abc":                false,
		"https://img.youtube.com/vi/abcDEF_12-4/hqdefault.jpg":     false,
		"https://example.org/dropbox.com/map.jpg":                  false,
	} {
		if got := ViewingPage(link); got != want {
			t.Errorf("ViewingPage(%q) = %t", link, got)
		}
	}
}
