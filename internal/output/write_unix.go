//go:build unix

package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// writeFile is os.WriteFile in three system calls where that makes eight, which
// tells over a site's tens of thousands of small files. Whatever does not
// succeed at once is left to os.WriteFile, to retry or to explain.
func writeFile(name string, data []byte) error {
	fd, err := unix.Open(name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o644)
	if err == nil {
		n, err := unix.Write(fd, data)
		if unix.Close(fd) == nil && err == nil && n == len(data) {
			return nil
		}
	}
	return os.WriteFile(name, data, 0o644)
}
