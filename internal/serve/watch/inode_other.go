//go:build !unix

package watch

import "io/fs"

// inode is not to be had here without opening every file.
func inode(fs.FileInfo) uint64 { return 0 }
