//go:build !linux

package output

import "os"

// writeFile creates a file.
func writeFile(name string, data []byte) error { return os.WriteFile(name, data, 0o644) }

// readFile returns the content of a file. It may use the buffer, which is one
// byte longer than the content is expected to be.
func readFile(name string, _ []byte) ([]byte, error) { return os.ReadFile(name) }
