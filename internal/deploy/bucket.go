package deploy

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/cors"
)

// A Bucket is a target with a client for it. Its methods take paths in the site.
type Bucket struct {
	Target
	client minio.Core
}

// Connect finds the keys for a target. It sends no request.
func Connect(target Target) (*Bucket, error) {
	keys, err := findKeys()
	if err != nil {
		return nil, err
	}
	secure := target.endpoint.Scheme == "https"
	transport, err := minio.DefaultTransport(secure)
	if err != nil {
		return nil, err
	}
	transport.MaxIdleConnsPerHost = senders
	client, err := minio.New(target.endpoint.Host, &minio.Options{
		Creds: keys, Secure: secure, Transport: transport, Region: cmp.Or(os.Getenv("AWS_REGION"), os.Getenv("AWS_DEFAULT_REGION")),
	})
	if err != nil {
		return nil, err
	}
	return &Bucket{target, minio.Core{Client: client}}, nil
}

// list returns the ETag of every key under the prefix.
func (b *Bucket) list(ctx context.Context) (map[string]string, error) {
	etags := map[string]string{}
	for object := range b.client.ListObjectsIter(ctx, b.name, minio.ListObjectsOptions{Prefix: b.prefix, Recursive: true, FetchOwner: new(false)}) {
		if object.Err != nil {
			return nil, b.explain("list", "", object.Err)
		}
		if !strings.HasSuffix(object.Key, "/") { // as consoles mark a folder
			etags[strings.TrimPrefix(object.Key, b.prefix)] = object.ETag
		}
	}
	return etags, ctx.Err() // an interrupted listing just ends
}

// get returns an object and its ETag, or [fs.ErrNotExist].
func (b *Bucket) get(ctx context.Context, path string) (data []byte, etag string, err error) {
	body, info, _, err := b.client.GetObject(ctx, b.name, b.prefix+path, minio.GetObjectOptions{})
	if err != nil {
		return nil, "", b.explain("read", path, err)
	}
	defer body.Close()
	data, err = io.ReadAll(body)
	return data, info.ETag, b.explain("read", path, err)
}

// etag returns that of an object, or "" if there is none.
func (b *Bucket) etag(ctx context.Context, path string) (string, error) {
	info, err := b.client.StatObject(ctx, b.name, b.prefix+path, minio.StatObjectOptions{})
	err = b.explain("read", path, err)
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return info.ETag, err
}

// put writes an object that is no file of the site, and returns its ETag.
func (b *Bucket) put(ctx context.Context, path string, data []byte) (string, error) {
	info, err := b.client.Client.PutObject(ctx, b.name, b.prefix+path, bytes.NewReader(data), int64(len(data)),
		minio.PutObjectOptions{CacheControl: "no-cache", SendContentMd5: true, DisableContentSha256: true})
	return info.ETag, b.explain("write", path, err)
}

// send writes a file, and returns its ETag.
func (b *Bucket) send(ctx context.Context, f *File) (string, error) {
	file, err := os.Open(f.Source)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var info minio.UploadInfo
	options := minio.PutObjectOptions{ContentType: f.contentType(), CacheControl: f.cacheControl()}
	if f.multipart() {
		info, err = b.client.Client.PutObject(ctx, b.name, b.prefix+f.Path, file, f.Size, options)
	} else {
		// The server checks the MD5 that is known already, so the file need not be hashed again to be signed.
		options.DisableContentSha256 = true
		sum, _ := hex.DecodeString(f.md5) // or else the server refuses it
		info, err = b.client.PutObject(ctx, b.name, b.prefix+f.Path, file, f.Size, base64.StdEncoding.EncodeToString(sum), "", options)
	}
	return info.ETag, b.explain("write", f.Path, err)
}

func (b *Bucket) remove(ctx context.Context, paths []string) error {
	objects := make([]minio.ObjectInfo, len(paths))
	for i, path := range paths {
		objects[i].Key = b.prefix + path
	}
	results, err := b.client.RemoveObjectsWithIter(ctx, b.name, slices.Values(objects), minio.RemoveObjectsOptions{})
	if err != nil {
		return err
	}
	for result := range results {
		err := b.explain("remove", strings.TrimPrefix(result.ObjectName, b.prefix), result.Err)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return ctx.Err()
}

// abandon drops the parts of an upload that was never completed. No visitor can
// read them, so keys that may not do this can still deploy.
func (b *Bucket) abandon(ctx context.Context, path string) {
	_ = b.client.RemoveIncompleteUpload(ctx, b.name, b.prefix+path)
}

// allowsViewers reports whether the bucket is known to let any page read it.
func (b *Bucket) allowsViewers(ctx context.Context) bool {
	config, err := b.client.GetBucketCors(ctx, b.name)
	return err == nil && config != nil && slices.ContainsFunc(config.CORSRules, func(r cors.Rule) bool {
		return slices.Contains(r.AllowedOrigin, "*") && slices.Contains(r.AllowedMethod, "GET") &&
			slices.ContainsFunc(r.AllowedHeader, func(header string) bool { return header == "*" || strings.EqualFold(header, "Accept") })
	})
}

// remedies are by the code with which a server refuses a request.
var remedies = map[string]string{
	"InvalidAccessKeyId":           "check AWS_ACCESS_KEY_ID, and --endpoint if the bucket is not Amazon's",
	"SignatureDoesNotMatch":        "check AWS_SECRET_ACCESS_KEY",
	"ExpiredToken":                 "renew the keys and AWS_SESSION_TOKEN",
	"AccessDenied":                 "use keys that may list the bucket, and read, write and delete in it",
	"NoSuchBucket":                 "check its name, or make it first",
	"AuthorizationHeaderMalformed": "set AWS_REGION to the bucket's region",
	"PermanentRedirect":            "set AWS_REGION to the bucket's region",
	"RequestTimeTooSkewed":         "set this machine's clock",
	"BadDigest":                    "deploy again once nothing is changing the site",
}

// explain says what could not be done, and what to do about it.
func (b *Bucket) explain(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	refusal := minio.ToErrorResponse(err)
	switch refusal.Code {
	case minio.NoSuchKey:
		return fs.ErrNotExist
	case "":
		return fmt.Errorf("cannot %s %s: %w; check the endpoint and the network, then deploy again", verb, b.url(path), err)
	}
	said, _, _ := strings.Cut(strings.TrimSuffix(refusal.Message, "."), "\n")
	return fmt.Errorf("%s refused to %s %s: %s (%.200q); %s", b.endpoint.Host, verb, b.url(path), refusal.Code, said,
		cmp.Or(remedies[refusal.Code], "check the keys and the endpoint, then deploy again"))
}
