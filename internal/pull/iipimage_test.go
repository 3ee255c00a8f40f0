//go:build unix

package pull_test

import (
	"context"
	"fmt"
	"image/png"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// IIPImage speaks only FastCGI, so nginx stands before it.
const gateway = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
http {
	access_log off; client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
	server {
		listen %s;
		location / {
			fastcgi_pass %s;
			fastcgi_param QUERY_STRING $query_string; fastcgi_param REQUEST_URI $request_uri; fastcgi_param REQUEST_METHOD $request_method;
			fastcgi_param HTTP_HOST $http_host;
		}
	}
}`

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}

// listen starts a server that ends with the test, and waits until it answers at an address.
func listen(t *testing.T, address string, command *exec.Cmd) {
	command.Stderr = t.Output()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = command.Wait() })
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		if connection, err := net.Dial("tcp", address); err == nil {
			connection.Close()
			return
		}
	}
	t.Fatalf("%s does not listen", command.Path)
}

func TestIIPImageWithASizeCap(t *testing.T) {
	const width, height = 1300, 900
	iipsrv, nginx, vips := testenv.Tool(t, "/usr/lib/iipimage-server/iipsrv.fcgi"), testenv.Tool(t, "nginx"), testenv.Tool(t, "vips")
	var picture strings.Builder
	if err := png.Encode(&picture, ramp(width, height)); err != nil {
		t.Fatal(err)
	}
	front, back := freeAddress(t), freeAddress(t)
	dir := testenv.Tree(t, map[string]string{"map.png": picture.String(), "nginx.conf": fmt.Sprintf(gateway, front, back)})
	convert := exec.CommandContext(t.Context(), vips, "tiffsave", filepath.Join(dir, "map.png"), filepath.Join(dir, "map.tif"), "--tile", "--pyramid", "--tile-width", "256", "--tile-height", "256")
	if out, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	images := exec.CommandContext(t.Context(), iipsrv, "--bind", back)
	images.Env = append(os.Environ(), "MAX_CVT=500", "JPEG_QUALITY=95", "FILESYSTEM_PREFIX="+dir+"/", "LOGFILE="+filepath.Join(dir, "log"))
	listen(t, back, images)
	listen(t, front, exec.CommandContext(t.Context(), nginx, "-p", dir, "-c", "nginx.conf", "-e", "stderr"))

	o := options(t.TempDir())
	pulled(t, "http://"+front+"/iipsrv.fcgi?IIIF=map.tif/info.json", o, "1 1 0 0")
	checkRamp(t, o.Dir, width, height)
	holds(t, o.Dir, "map.tif image")
}
