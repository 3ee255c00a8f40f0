package build

import (
	"crypto/rand"
	"io"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// Today returns the day to stamp output with, as YYYY-MM-DD in UTC: that of
// SOURCE_DATE_EPOCH if it is set. Embargoes and leases go by the real clock.
func Today() (string, error) {
	now := time.Now()
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" {
		seconds, err := strconv.ParseInt(epoch, 10, 64)
		now = time.Unix(seconds, 0)
		if err != nil || seconds < 0 || now.UTC().Year() > 9999 {
			return "", settings.Invalid.At(finding.Place{}, "SOURCE_DATE_EPOCH cannot be %q", epoch).Mend("set it to a number of seconds since 1970")
		}
	}
	return now.UTC().Format(time.DateOnly), nil
}

// programDigest sums up the running program, since any change to it may change
// what it writes. If the program cannot be read, nothing is taken as up to date.
func programDigest() digest.Sum {
	path, _ := os.Executable() // opening "" fails
	file, err := os.Open(path)
	if err != nil {
		return digest.Of(rand.Text())
	}
	defer file.Close()
	// The linker puts a digest of the whole program near its start, unless told not to.
	start := make([]byte, 32<<10)
	n, _ := io.ReadFull(file, start)
	if buildID.Match(start[:n]) {
		return digest.Of(string(start[:n]))
	}
	rest, err := io.ReadAll(file)
	if err != nil {
		return digest.Of(rand.Text())
	}
	return digest.Of(string(start[:n]), string(rest))
}

var buildID = regexp.MustCompile(`[\w-]{20}(/[\w-]{20}){3}`)
