package build

import (
	"crypto/rand"
	"os"
	"strconv"
	"time"

	"github.com/sammelband/sammelband/internal/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
)

// Today returns the day to stamp output with, as YYYY-MM-DD in UTC: that of
// SOURCE_DATE_EPOCH if it is set. Embargoes and leases go by the real clock.
func Today() (string, error) {
	now := time.Now()
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" {
		seconds, err := strconv.ParseInt(epoch, 10, 64)
		if now = time.Unix(seconds, 0); err != nil || seconds < 0 || now.UTC().Year() > 9999 {
			return "", settings.Invalid.At(finding.Place{}, "SOURCE_DATE_EPOCH cannot be %q", epoch).Mend("set it to a number of seconds since 1970")
		}
	}
	return now.UTC().Format(time.DateOnly), nil
}

// programDigest sums up the running program, since any change to it may change
// what it writes. If the program cannot be read, nothing is taken as up to date.
func programDigest() digest.Sum {
	if path, err := os.Executable(); err == nil {
		if sum, err := output.HashFile(path); err == nil {
			return digest.Of(sum)
		}
	}
	return digest.Of(rand.Text())
}
