//go:build !linux

package output

import "os"

// writeFile creates a file.
func writeFile(name string, data []byte) error { return os.WriteFile(name, data, 0o644) }

func statIn(dir *os.File, name string) (fileStat, error) { return lstatIn(dir, name) }
