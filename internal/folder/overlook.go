package folder

import "strings"

// Overlooked reports whether an entry of a folder is no part of the content.
// The folder is named from the top of the content, with slashes.
func Overlooked(dir, name string) bool {
	return Ignored(name) && (!served(name) || dir != Static && !strings.HasPrefix(dir, Static+"/"))
}
