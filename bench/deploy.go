//go:build unix

package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"time"
)

// deploy compares gen deploy with rclone sync, into buckets of one local server.
func (b *bench) deploy() error {
	if err := b.writeSheet("content", collection(9_600)); err != nil {
		return err
	}
	if _, err := b.coldBuild("content", "site").run(); err != nil {
		return err
	}
	site, err := weigh(b.path("site"))
	if err != nil {
		return err
	}
	endpoint, stop, err := b.startStore()
	if err != nil {
		return err
	}
	defer stop()

	env := []string{
		"AWS_ACCESS_KEY_ID=bench", "AWS_SECRET_ACCESS_KEY=bench", "AWS_SESSION_TOKEN=", "AWS_REGION=us-east-1", "AWS_CA_BUNDLE=",
		"RCLONE_CONFIG=" + os.DevNull, "RCLONE_S3_PROVIDER=Other", "RCLONE_S3_ENDPOINT=" + endpoint,
		"RCLONE_S3_ACCESS_KEY_ID=bench", "RCLONE_S3_SECRET_ACCESS_KEY=bench",
	}
	rclone := func(bucket string, flags ...string) []string {
		return append([]string{"rclone", "sync", b.path("site"), ":s3:" + bucket, "--exclude", "/.gen/**"}, flags...)
	}
	var jobs []job
	for _, tool := range []struct {
		bucket string
		args   []string
	}{
		{"ours", []string{b.gen, "deploy", "s3://ours", "-o", b.path("site"), "--endpoint", endpoint}},
		{"plain", rclone("plain")},
		{"tuned", rclone("tuned", "--fast-list", "--checksum", "--transfers", "32", "--s3-no-head", "--s3-no-check-bucket")},
	} {
		jobs = append(jobs, job{args: tool.args, clear: b.path("store/" + tool.bucket), env: env}, job{args: tool.args, env: env})
	}
	costs, err := b.measure(jobs...)
	if err != nil {
		return err
	}
	for _, bucket := range []string{"ours", "plain", "tuned"} {
		if held, err := weigh(b.path("store/" + bucket)); err != nil || held.files != site.files {
			return errors.Join(err, fmt.Errorf("the bucket %s holds %v, and the site %v", bucket, held, site))
		}
	}
	for i, work := range []string{"First deploy, " + site.String(), "Idle deploy"} {
		ours, plain, tuned := costs[i], costs[i+2], costs[i+4]
		row(work, "%v; rclone sync %v: %.1f times as fast; rclone tuned %v: %.1f times", ours, plain, plain.seconds/ours.seconds, tuned, tuned.seconds/ours.seconds)
	}
	return nil
}

// startStore runs versitygw, to which each folder in "store" is a bucket.
func (b *bench) startStore() (endpoint string, stop func(), err error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", nil, err
	}
	addr := listener.Addr().String()
	server := exec.Command("versitygw", "--quiet", "--access", "bench", "--secret", "bench", "--port", addr, "posix", b.path("store"))
	if err := errors.Join(listener.Close(), os.Mkdir(b.path("store"), 0o755), server.Start()); err != nil {
		return "", nil, err
	}
	stop = func() {
		_ = server.Process.Kill() // it may have ended already
		_ = server.Wait()
	}
	for range 100 {
		if connection, err := net.Dial("tcp", addr); err == nil {
			return "http://" + addr, stop, connection.Close()
		}
		time.Sleep(100 * time.Millisecond)
	}
	stop()
	return "", nil, errors.New("versitygw does not answer")
}
