package pages_test

import (
	"os"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestSchemaOrg(t *testing.T) {
	film, err := os.ReadFile(testenv.Root(t, "content/media/ferry-film.mp4"))
	if err != nil {
		t.Fatal(err)
	}
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,parent,title,creator,file,thumbnail\nwhole,,Whole,,,\n" +
			"film,whole,Film,\"Press, Ada;Alder Ferry Press;Reed & Sedge;Wend Mills, Inc.\",film.mp4,a.png\n" +
			"tube,,Tube,,https://youtu.be/abcdefghijk,a.png\n",
		"film.mp4": string(film), "a.png": sitetest.PNG(60, 80, 1),
	})
	video := []string{`"@type":"VideoObject"`, `"thumbnailUrl":"https://example.org/`, `"uploadDate":"2`, `"description":"`}
	expect(t, site, "works/film/", append(video, `"contentUrl":"https://example.org/archive/works/film/files/film.mp4"`, `"duration":"PT2`,
		`{"@type":"Person","name":"Press, Ada"}`, `{"@type":"Organization","name":"Alder Ferry Press"}`,
		`{"@type":"Organization","name":"Reed \u0026 Sedge"}`, `{"@type":"Organization","name":"Wend Mills, Inc."}`))
	expect(t, site, "works/tube/", append(video, `"embedUrl":"https://www.youtube-nocookie.com/embed/abcdefghijk"`), "contentUrl")
	expect(t, site, "works/whole/", []string{`"hasPart":[{"@type":"CreativeWork"`}, "VideoObject", "uploadDate")
}
