//go:build unix

package main

import (
	"cmp"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"

	"github.com/sammelband/sammelband/internal/testing/servertest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	testKey, testSecret = "librarian", "shelfmark"
	testBucket          = "archive"
)

// A store is a real S3 server with one bucket. Gen reaches it through a proxy,
// which notes each request that would change it.
type store struct {
	*testing.T
	client   *minio.Client
	endpoint string
	env      []string // all that gen is given

	mu      sync.Mutex
	changes []string                 // "PUT key", "POST key" or, to remove keys, "POST "
	drop    func(*http.Request) bool // if set, chooses changes that never arrive
}

func startStore(t *testing.T) *store {
	program, dir := testenv.Tool(t, "versitygw"), t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, testBucket), 0o755); err != nil {
		t.Fatal(err)
	}
	addr := servertest.Start(t, func(addr string) []string {
		return []string{program, "--quiet", "--access", testKey, "--secret", testSecret, "--port", addr, "posix", dir}
	})
	client, err := minio.New(addr, &minio.Options{Creds: credentials.NewStaticV4(testKey, testSecret, ""), Region: "us-east-1"})
	if err != nil {
		t.Fatal(err)
	}
	s := &store{T: t, client: client, env: []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + t.TempDir(), "GORACE=atexit_sleep_ms=0",
		"AWS_ACCESS_KEY_ID=" + testKey, "AWS_SECRET_ACCESS_KEY=" + testSecret,
	}}
	forward := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: addr})
	forward.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if s.admit(r) {
			forward.ServeHTTP(w, r)
		} else {
			w.WriteHeader(http.StatusForbidden)
		}
	}))
	t.Cleanup(proxy.Close)
	s.endpoint = proxy.URL
	return s
}

func (s *store) admit(r *http.Request) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.Method == http.MethodGet || r.Method == http.MethodHead {
		return true
	}
	if s.drop != nil && s.drop(r) {
		return false
	}
	s.changes = append(s.changes, r.Method+" "+strings.TrimPrefix(r.URL.Path, "/"+testBucket+"/"))
	return true
}

// watch forgets the changes so far, and returns them.
func (s *store) watch(drop func(*http.Request) bool) []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	changes := s.changes
	s.changes, s.drop = nil, drop
	return changes
}

func (s *store) command(site string, args ...string) *exec.Cmd {
	command := exec.CommandContext(s.Context(), "gen", append([]string{"deploy", "s3://" + testBucket + "/a b", "-o", site, "--endpoint", s.endpoint}, args...)...)
	command.Env = s.env
	return command
}

// deploy runs gen, which must exit with a status and say some things, and
// returns the changes that it asked for.
func (s *store) deploy(site string, args []string, status int, says ...string) []string {
	s.Helper()
	command := s.command(site, args...)
	said, _ := command.CombinedOutput() // the status tells
	if got := command.ProcessState.ExitCode(); got != status || slices.ContainsFunc(says, func(want string) bool { return !strings.Contains(string(said), want) }) {
		s.Fatalf("gen deploy %s exits %d, want %d and %q:\n%s", args, got, status, says, said)
	}
	return s.watch(nil)
}

func (s *store) put(key, text string) {
	s.Helper()
	if _, err := s.client.PutObject(s.Context(), testBucket, key, strings.NewReader(text), int64(len(text)), minio.PutObjectOptions{}); err != nil {
		s.Fatal(err)
	}
}

func (s *store) stat(path string) minio.ObjectInfo {
	s.Helper()
	info, err := s.client.StatObject(s.Context(), testBucket, "a b/"+path, minio.StatObjectOptions{})
	if err != nil {
		s.Fatal(path, err)
	}
	return info
}

// objects returns all that the bucket holds, by key.
func (s *store) objects() map[string]string {
	s.Helper()
	objects := map[string]string{}
	for info := range s.client.ListObjectsIter(s.Context(), testBucket, minio.ListObjectsOptions{Recursive: true}) {
		body, _, _, err := minio.Core{Client: s.client}.GetObject(s.Context(), testBucket, info.Key, minio.GetObjectOptions{})
		if err := cmp.Or(info.Err, err); err != nil {
			s.Fatal(err)
		}
		data, err := io.ReadAll(body)
		if err := cmp.Or(err, body.Close()); err != nil {
			s.Fatal(err)
		}
		objects[info.Key] = string(data)
	}
	return objects
}
