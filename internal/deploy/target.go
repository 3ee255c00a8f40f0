package deploy

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/minio/minio-go/v7/pkg/credentials"
	"github.com/minio/minio-go/v7/pkg/s3utils"
	"gopkg.in/ini.v1"
)

// A Target is a place in a bucket.
type Target struct {
	endpoint *url.URL
	name     string
	prefix   string // "", or ends with a slash
}

// ParseTarget reads s3://BUCKET[/PREFIX] and the URL of the service that holds
// it, which is Amazon's unless the argument or AWS_ENDPOINT_URL says otherwise.
func ParseTarget(target, endpoint string) (Target, error) {
	rest, ok := strings.CutPrefix(target, "s3://")
	name, prefix, _ := strings.Cut(rest, "/")
	prefix = strings.Trim(prefix, "/")
	if !ok || s3utils.CheckValidBucketName(name) != nil || prefix == "." || prefix != "" && !fs.ValidPath(prefix) {
		return Target{}, fmt.Errorf("%q is not a place in a bucket: write s3://BUCKET or s3://BUCKET/PREFIX", target)
	}
	if prefix != "" {
		prefix += "/"
	}
	endpoint = cmp.Or(endpoint, os.Getenv("AWS_ENDPOINT_URL"), "https://s3.amazonaws.com")
	service, err := url.Parse(strings.TrimSuffix(endpoint, "/"))
	if err != nil || service.Scheme != "http" && service.Scheme != "https" || service.Host == "" || service.User != nil || service.RequestURI() != "/" {
		return Target{}, errors.New("the endpoint must be a URL with no bucket or password in it, such as https://s3.example.org")
	}
	return Target{service, name, prefix}, nil
}

// String gives the target as it is typed.
func (t Target) String() string { return strings.TrimSuffix(t.url(""), "/") }

func (t Target) url(path string) string { return "s3://" + t.name + "/" + t.prefix + path }

// findKeys reads the environment, or else the shared credentials file. The
// library's own providers would go on to run programs and ask other hosts.
func findKeys() (*credentials.Credentials, error) {
	id, secret, token := os.Getenv("AWS_ACCESS_KEY_ID"), os.Getenv("AWS_SECRET_ACCESS_KEY"), os.Getenv("AWS_SESSION_TOKEN")
	switch {
	case id != "" && secret != "":
		return credentials.NewStaticV4(id, secret, token), nil
	case id != "" || secret != "":
		return nil, errors.New("only one of AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY is set; set both")
	}
	home, _ := os.UserHomeDir() // without one, the file is not found
	name := cmp.Or(os.Getenv("AWS_SHARED_CREDENTIALS_FILE"), filepath.Join(cmp.Or(home, "~"), ".aws", "credentials"))
	file, err := ini.LoadSources(ini.LoadOptions{Loose: true, SkipUnrecognizableLines: true, SpaceBeforeInlineComment: true}, name)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w", name, err)
	}
	profile := file.Section(cmp.Or(os.Getenv("AWS_PROFILE"), "default"))
	id, secret, token = profile.Key("aws_access_key_id").Value(), profile.Key("aws_secret_access_key").Value(), profile.Key("aws_session_token").Value()
	if id == "" || secret == "" {
		return nil, fmt.Errorf("there are no keys; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or put them under [%s] in %s", profile.Name(), name)
	}
	return credentials.NewStaticV4(id, secret, token), nil
}
