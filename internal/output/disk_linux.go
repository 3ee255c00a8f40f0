package output

import (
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
func statIn(dir *os.File, name string) (fileStat, error) {
	var stat unix.Stat_t
	err := unix.Fstatat(int(dir.Fd()), name, &stat, unix.AT_SYMLINK_NOFOLLOW)
	switch kind := stat.Mode & unix.S_IFMT; {
	case err == nil && kind == unix.S_IFREG:
		return fileStat{size: stat.Size, modified: time.Unix(stat.Mtim.Unix())}, nil
	case err == nil && kind == unix.S_IFDIR:
		return fileStat{size: notFile, folder: true}, nil
	}
	return lstatIn(dir, name)
}
