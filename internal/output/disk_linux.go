package output

import (
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// writeFile creates a file in three system calls, less than half of what
// os.WriteFile makes, which tells over tens of thousands of small files.
// Whatever does not succeed at once is left to package os, to retry or to explain.
func writeFile(name string, data []byte) error {
	if fd, err := unix.Open(name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o644); err == nil {
		n, err := unix.Write(fd, data)
		if unix.Close(fd) == nil && err == nil && n == len(data) {
			return nil
		}
	}
	return os.WriteFile(name, data, 0o644)
}

// statIn spares the system walking a file's whole path, and the collector a description of each.
func statIn(dir *os.File, e fs.DirEntry) (size int64, modified time.Time, err error) {
	var stat unix.Stat_t
	if unix.Fstatat(int(dir.Fd()), e.Name(), &stat, unix.AT_SYMLINK_NOFOLLOW) != nil {
		return statEntry(e)
	}
	return stat.Size, time.Unix(stat.Mtim.Unix()), nil
}
