// Package servertest runs real servers on loopback for the length of a test.
package servertest

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// Start runs the command line that is returned for a free address, and returns
// that address once the server answers there.
func Start(t *testing.T, commandLine func(addr string) []string) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	addr := listener.Addr().String()
	args := commandLine(addr)
	var log bytes.Buffer
	server := exec.CommandContext(t.Context(), args[0], args[1:]...)
	server.Stdout, server.Stderr = &log, &log
	if err := errors.Join(listener.Close(), server.Start()); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = server.Wait() // it is killed as the test ends
		close(ended)
	}()
	t.Cleanup(func() {
		<-ended
		t.Logf("%s said:\n%s", args[0], &log)
	})
	for deadline := time.After(time.Minute); ; {
		if connection, err := net.Dial("tcp", addr); err == nil {
			connection.Close()
			return addr
		}
		select {
		case <-time.After(20 * time.Millisecond):
		case <-ended:
			t.Fatalf("%s did not start", args[0])
		case <-deadline:
			t.Fatalf("%s does not answer", args[0])
		}
	}
}

// Recipe returns the first block of a language in a page of the manual, for a
// server whose /var/www is root.
func Recipe(t *testing.T, page, language, root string) string {
	t.Helper()
	manual, err := os.ReadFile(testenv.Root(t, page))
	block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(manual)
	if block == nil {
		t.Fatalf("%s has no settings for %s: %v", page, language, err)
	}
	return strings.ReplaceAll(string(block[1]), "/var/www", root)
}

// Each server is kept to one process, and to the test's folder.
const (
	nginxMain = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
http {
	types { text/html html; application/json json; image/jpeg jpg; application/pdf pdf; text/xml xml; }
	default_type application/octet-stream; access_log off;
	client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
	%s
}`
	apacheMain = `%s
ServerName localhost
Listen %s
PidFile apache.pid
ErrorLog "|/bin/cat"
TypesConfig mime.types
DocumentRoot %q
<Directory />
	AllowOverride None
</Directory>
%s`
	apacheModules = "mpm_event authz_core dir mime headers rewrite"
)

// Nginx starts nginx with settings for its http block, and returns its URL.
func Nginx(t *testing.T, settings string) string {
	t.Helper()
	program := testenv.Tool(t, "nginx")
	return "http://" + Start(t, func(addr string) []string {
		text := fmt.Sprintf(nginxMain, strings.ReplaceAll(settings, "listen 80;", "listen "+addr+";"))
		return []string{program, "-p", testenv.Tree(t, map[string]string{"nginx.conf": text}), "-c", "nginx.conf", "-e", "stderr"}
	})
}

// Apache starts Debian's Apache on a folder with some settings, and returns its URL.
func Apache(t *testing.T, root, settings string) string {
	t.Helper()
	program := testenv.Tool(t, "apache2")
	var modules strings.Builder
	for name := range strings.FieldsSeq(apacheModules) {
		fmt.Fprintf(&modules, "LoadModule %s_module /usr/lib/apache2/modules/mod_%[1]s.so\n", name)
	}
	return "http://" + Start(t, func(addr string) []string {
		dir := testenv.Tree(t, map[string]string{
			"apache.conf": fmt.Sprintf(apacheMain, &modules, addr, root, settings),
			"mime.types":  "text/html html\napplication/json json\nimage/jpeg jpg\napplication/pdf pdf\napplication/xml xml\n",
		})
		return []string{program, "-X", "-d", dir, "-f", filepath.Join(dir, "apache.conf")}
	})
}
