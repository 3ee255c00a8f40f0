//go:build unix

package main

import (
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/cors"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	bothOpen  = "id,title,file,visibility\nmap,Map,map.png,\ndiary,Diary,diary.png,\n"
	oneClosed = "id,title,file,visibility\nmap,Map,map.png,\ndiary,Diary,diary.png,restricted\n"
	ledgerKey = "a b/.gen/deployed.csv.gz"
)

// publish builds a sheet, and any more files, into a folder.
func publish(t *testing.T, dir, sheet string, more map[string]string) *sitetest.Site {
	t.Helper()
	files := map[string]string{
		"site.yaml": "title: River", "works.csv": sheet, "map.png": sitetest.PNG(600, 40, 1), "diary.png": sitetest.PNG(600, 40, 2),
		"static/año 1+1, 100%.txt": "text", "static/empty": "",
	}
	maps.Copy(files, more)
	return sitetest.Must(t, build.Options{Input: testenv.Tree(t, files), Output: dir})
}

// holds fails the test unless the bucket holds just a site and the keys of others.
func (s *store) holds(site string, others map[string]string) {
	s.Helper()
	got, want := s.objects(), map[string]string{}
	delete(got, ledgerKey)
	maps.Copy(want, others)
	for path, text := range sitetest.Files(s, site) {
		if !strings.HasPrefix(path, ".gen/") || path == ".gen/datestamps" || path == ".gen/history" {
			want["a b/"+path] = text
		}
	}
	if differences := sitetest.Differences(got, want); len(differences) > 0 {
		s.Fatalf("the bucket differs from the site: %q", differences)
	}
}

func TestDeploy(t *testing.T) {
	t.Parallel()
	s, site := startStore(t), publish(t, "", bothOpen, nil).Dir
	others := map[string]string{"index.html": "theirs", "a bc/index.html": "theirs", "a b/notes.txt": "theirs", "a b/works/diary/notes.txt": "theirs"}
	for key, text := range others {
		s.put(key, text)
	}
	if changes := s.deploy(site, []string{"--dry-run"}, 0, "add     works/map/index.html\n", "would send"); len(changes) > 0 {
		t.Errorf("a dry run asks for %q", changes)
	}

	changes := s.deploy(site, nil, 0, "0 removed", "no-cors", "others-keys", "s3://archive/a b/works/diary/notes.txt")
	s.holds(site, others)
	inOrder(t, changes, "PUT "+ledgerKey, "/.gen/datestamps", "/images/", "/manifest.json", "/works/map/index.html", "collection.json", "b/index.html")
	tile := strings.TrimPrefix(changes[slices.IndexFunc(changes, func(c string) bool { return strings.HasSuffix(c, "/default.jpg") })], "PUT a b/")
	for path, want := range map[string]string{
		tile:                       "image/jpeg | public, max-age=31536000, immutable",
		tile[:39] + "/info.json":   "application/json | no-cache",
		"works/map/pcdm.jsonld":    "application/ld+json | no-cache",
		"index.html":               "text/html; charset=utf-8 | no-cache",
		"oai.xml":                  "text/xml; charset=utf-8 | no-cache",
		".well-known/resourcesync": "application/xml | no-cache",
	} {
		if info := s.stat(path); info.ContentType+" | "+info.Metadata.Get("Cache-Control") != want {
			t.Errorf("%s has the headers %v, want %s", path, info.Metadata, want)
		}
	}

	rule := cors.Rule{AllowedOrigin: []string{"*"}, AllowedMethod: []string{"GET", "HEAD"}, AllowedHeader: []string{"*"}}
	if err := s.client.SetBucketCors(t.Context(), testBucket, cors.NewConfig([]cors.Rule{rule})); err != nil {
		t.Fatal(err)
	}
	said, err := s.command(site).CombinedOutput()
	if changes := s.watch(nil); err != nil || len(changes) > 0 || strings.Contains(string(said), "no-cors") || strings.Contains(string(said), "purge") {
		t.Errorf("an idle deploy asks for %q and says %s", changes, said)
	}

	// What is lost or altered in the bucket is sent again, and nothing else.
	s.put("a b/index.html", "defaced")
	if err := s.client.RemoveObject(t.Context(), testBucket, "a b/"+tile, minio.RemoveObjectOptions{}); err != nil {
		t.Fatal(err)
	}
	s.deploy(site, nil, 0, "2 files")
	s.holds(site, others)

	// A withdrawal, from a machine that has never deployed.
	elsewhere := publish(t, "", oneClosed, nil).Dir
	s.deploy(elsewhere, []string{"--dry-run"}, 0, "remove  works/diary/index.html\n", "replace data/works.json\n")
	changes = s.deploy(elsewhere, nil, 0, "purge", "  /archive/works/diary/*\n", "  /archive/images/", "  /archive/search/*\n", "  /archive/oai.xml\n")
	s.holds(elsewhere, others)
	if changes[0] != "POST " || slices.ContainsFunc(changes, func(c string) bool { return strings.Contains(c, "/images/") }) {
		t.Errorf("a withdrawal must remove first, and send no tile: %q", changes)
	}

	// A key that gen has given up is no longer its own.
	others["a b/works/diary/index.html"] = "theirs"
	s.put("a b/works/diary/index.html", "theirs")
	s.deploy(elsewhere, nil, 0, "0 removed")
	s.holds(elsewhere, others)
}

// inOrder fails the test unless all the changes that hold each text come before any that hold the next.
func inOrder(t *testing.T, changes []string, texts ...string) {
	t.Helper()
	last := -1
	for _, text := range texts {
		var at []int
		for i, change := range changes {
			if strings.Contains(change, text) {
				at = append(at, i)
			}
		}
		if len(at) == 0 || at[0] < last {
			t.Fatalf("%q is missing or early in %q", text, changes)
		}
		last = at[len(at)-1]
	}
}

// kill runs a deploy, and kills it at the first request that is chosen.
func (s *store) kill(site string, chosen func(*http.Request) bool) {
	s.Helper()
	command, killed := s.command(site), false
	started := make(chan struct{})
	s.watch(func(r *http.Request) bool {
		if !killed && chosen(r) {
			<-started
			killed = command.Process.Kill() == nil
		}
		return killed
	})
	err := command.Start()
	close(started)
	if err != nil || command.Wait() == nil {
		s.Fatal("the deploy was not killed: ", err)
	}
	s.watch(nil)
}

func at(suffix string) func(*http.Request) bool {
	return func(r *http.Request) bool { return strings.HasSuffix(r.URL.Path, suffix) }
}

func TestKilledDeploy(t *testing.T) {
	t.Parallel()
	s, open, closed := startStore(t), publish(t, "", bothOpen, nil).Dir, publish(t, "", oneClosed, nil).Dir
	s.kill(open, at("/manifest.json"))
	if changes := s.deploy(open, nil, 0); slices.ContainsFunc(changes, func(c string) bool { return strings.Contains(c, "/images/") }) {
		t.Errorf("tiles are sent twice: %q", changes)
	}
	s.holds(open, nil)

	s.kill(closed, at("/works.json"))
	s.deploy(closed, nil, 0, "  /archive/works/diary/*\n")
	s.holds(closed, nil)

	// What a killed deploy sent is known to be gen's, though it never said so.
	s.kill(open, at("/works.json"))
	s.stat("works/diary/index.html")
	s.deploy(closed, nil, 0)
	s.holds(closed, nil)
}

func TestDeployInParts(t *testing.T) {
	t.Parallel()
	s, site := startStore(t), publish(t, "", bothOpen, map[string]string{"static/film.mp4": strings.Repeat("frame", 17<<20/5)}).Dir
	unfinished := func() (n int) {
		for range s.client.ListIncompleteUploads(t.Context(), testBucket, "", true) {
			n++
		}
		return n
	}
	s.kill(site, func(r *http.Request) bool { return r.URL.Query().Has("partNumber") })
	before := unfinished()
	s.deploy(site, nil, 0)
	s.holds(site, nil)
	if film := s.stat("film.mp4"); !strings.HasSuffix(film.ETag, "-2") || film.ContentType != "video/mp4" || before != 1 || unfinished() != 0 {
		t.Errorf("the film is %s with the ETag %s; of %d unfinished uploads, %d remain", film.ContentType, film.ETag, before, unfinished())
	}
	if changes := s.deploy(site, nil, 0); len(changes) > 0 {
		t.Errorf("an idle deploy asks for %q", changes)
	}
}

func TestDeployRefused(t *testing.T) {
	t.Parallel()
	s, site := startStore(t), publish(t, "", bothOpen, nil).Dir
	refused := func(site string, status int, says string, args ...string) {
		t.Helper()
		if changes := s.deploy(site, args, status, says); len(changes) > 0 {
			t.Errorf("%s, but asks for %q", says, changes)
		}
	}
	sound := s.env
	with := func(more ...string) []string { return slices.Concat(sound, more) }
	keys := testenv.Tree(t, map[string]string{"keys": "[default]\ncredential_process = false now\n[work]\naws_access_key_id = " + testKey + "\r\naws_secret_access_key=" + testSecret})
	fromFile := with("AWS_ACCESS_KEY_ID=", "AWS_SECRET_ACCESS_KEY=", "AWS_SHARED_CREDENTIALS_FILE="+filepath.Join(keys, "keys"))
	for says, env := range map[string][]string{
		"check AWS_SECRET_ACCESS_KEY": with("AWS_SECRET_ACCESS_KEY=wrong"),
		"check the keys":              with("AWS_ACCESS_KEY_ID=wrong"),
		"set both":                    with("AWS_ACCESS_KEY_ID="),
		"there are no keys":           fromFile,
	} {
		s.env = env
		refused(site, 1, says)
	}
	s.env = with(append(fromFile, "AWS_PROFILE=work")...)
	refused(site, 2, "the endpoint must be", "--endpoint", s.endpoint+"/archive")

	shard := sitetest.Must(t, build.Options{Input: testenv.Tree(t, map[string]string{"a.csv": "id\na\n"}), Shard: media.Shard{Index: 1, Count: 2}}).Dir
	gutted := publish(t, "", bothOpen, nil).Dir
	if err := os.RemoveAll(filepath.Join(gutted, "works")); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{filepath.Join(keys, "absent"), keys, shard, gutted} {
		refused(dir, 1, "is not a finished site")
	}

	s.put("a b/index.html", "theirs")
	refused(site, 1, `such as "index.html"; deploy under a prefix, or pass --overwrite`)
	s.watch(at("/works.json"))
	s.deploy(site, []string{"--overwrite"}, 1, "refused to write s3://archive/a b/data/works.json")
	s.deploy(site, nil, 0)
	s.holds(site, nil)

	s.put(ledgerKey, "damaged")
	refused(site, 1, "cannot be read")
}

func TestTwoDeploysAtOnce(t *testing.T) {
	t.Parallel()
	s, site := startStore(t), publish(t, "", bothOpen, nil).Dir
	s.deploy(site, nil, 0)
	s.watch(func(*http.Request) bool {
		_, err := s.client.PutObject(t.Context(), testBucket, ledgerKey, strings.NewReader("x"), 1, minio.PutObjectOptions{})
		return err != nil
	})
	s.deploy(publish(t, "", oneClosed, nil).Dir, nil, 1, "another deploy is changing")
}

func TestDeployWarnsOfLocalhost(t *testing.T) {
	t.Parallel()
	site := sitetest.Must(t, build.Options{Input: testenv.Tree(t, map[string]string{"a.csv": "id\na\n"}), BaseURL: "http://localhost:8080"})
	startStore(t).deploy(site.Dir, []string{"--dry-run"}, 0, "warning local-base-url: the site was built for http://localhost:8080/")
}

func TestRestore(t *testing.T) {
	s, empty := startStore(t), filepath.Join(t.TempDir(), "site")
	s.deploy(empty, []string{"--restore"}, 0, "Nothing to restore")
	deletions := map[string]string{"site.yaml": "title: River\noai: {deletions: true}"}
	t.Setenv("SOURCE_DATE_EPOCH", "1767225600")
	first := publish(t, "", bothOpen, deletions).Dir
	s.deploy(first, nil, 0)

	t.Setenv("SOURCE_DATE_EPOCH", "1769904000")
	s.deploy(empty, []string{"--restore"}, 0, "Restored")
	s.deploy(empty, nil, 1, "is not a finished site")
	restored := publish(t, empty, oneClosed, deletions)
	s.deploy(empty, nil, 0)
	s.holds(publish(t, first, oneClosed, deletions).Dir, nil)
	if !strings.Contains(restored.Read("oai.xml"), "datestamp>2026-01-01") || !strings.Contains(restored.Read("activity/page-1.json"), `"Delete"`) {
		t.Error("the datestamp or the deletion is lost")
	}
	s.deploy(testenv.Tree(t, map[string]string{"thesis.txt": ""}), []string{"--restore"}, 1, "was not made by gen")
}
