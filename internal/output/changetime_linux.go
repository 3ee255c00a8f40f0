package output

import (
	"io/fs"
	"syscall"
)

// changeTime returns when a file last changed in any way. Unlike the
// modification time, programs that copy files cannot set it back.
func changeTime(info fs.FileInfo) int64 { return info.Sys().(*syscall.Stat_t).Ctim.Nano() }
