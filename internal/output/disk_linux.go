package output

import (
	"bytes"
	"encoding/binary"
	"io/fs"
	"os"
	"time"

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

func readFile(name string, room []byte) ([]byte, error) {
	if fd, err := unix.Open(name, unix.O_RDONLY|unix.O_CLOEXEC, 0); err == nil {
		defer unix.Close(fd)
		if n, err := unix.Read(fd, room); err == nil && n == len(room)-1 {
			return room[:n], nil
		}
	}
	return os.ReadFile(name)
}

func listFolder(dir string) ([]listing, error) {
	if list, err := listByDescriptor(dir); err == nil {
		return list, nil
	}
	return listPortably(dir)
}

func listByDescriptor(dir string) ([]listing, error) {
	fd, err := unix.Open(dir, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	defer unix.Close(fd)
	list := make([]listing, 0, 4)
	var buffer [4096]byte
	for {
		n, err := unix.Getdents(fd, buffer[:])
		if n <= 0 {
			return list, err
		}
		const lengthAt, typeAt, nameAt = 16, 18, 19 // in a linux_dirent64
		for record := buffer[:n]; len(record) > 0; record = record[binary.NativeEndian.Uint16(record[lengthAt:]):] {
			name, _, _ := bytes.Cut(record[nameAt:], []byte{0})
			if string(name) == "." || string(name) == ".." {
				continue
			}
			l := listing{name: string(name), kind: fs.ModeDir}
			if record[typeAt] != unix.DT_DIR {
				if err := l.stat(fd); err != nil {
					return nil, err
				}
			}
			list = append(list, l)
		}
	}
}

func (l *listing) stat(dir int) error {
	var stat unix.Stat_t
	err := unix.Fstatat(dir, l.name, &stat, unix.AT_SYMLINK_NOFOLLOW)
	switch stat.Mode & unix.S_IFMT {
	case unix.S_IFDIR:
	case unix.S_IFREG:
		l.kind, l.size, l.modified = 0, stat.Size, time.Unix(stat.Mtim.Unix())
	default:
		l.kind = fs.ModeIrregular
	}
	return err
}
