//go:build !linux

package output

import "os"

// writeFile creates a file.
func writeFile(name string, data []byte) error { return os.WriteFile(name, data, 0o644) }
