package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// These do as those of disk_other.go in less than half the system calls, which
// tells over a site's tens of thousands of small files. Whatever does not
// succeed at once is left to package os, to retry or to explain.

func writeFile(name string, data []byte) error {
	if fd, err := unix.Open(name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o644); err == nil {
		n, err := unix.Write(fd, data)
		if unix.Close(fd) == nil && err == nil && n == len(data) {
			return nil
		}
	}
	return os.WriteFile(name, data, 0o644)
}

func readFile(name string, buffer []byte) ([]byte, error) {
	if fd, err := unix.Open(name, unix.O_RDONLY|unix.O_CLOEXEC, 0); err == nil {
		defer unix.Close(fd)
		if n, err := unix.Read(fd, buffer); err == nil && n == len(buffer)-1 {
			return buffer[:n], nil
		}
	}
	return os.ReadFile(name)
}
