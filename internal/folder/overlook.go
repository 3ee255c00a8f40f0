package folder

import (
	"path"
	"strings"
)

// Overlooked reports whether an entry of a folder is no part of the content.
// The folder is named from the top of the content, with slashes.
func Overlooked(dir, name string) bool {
	return Ignored(name) && (!served(name) || dir != Static && !strings.HasPrefix(dir, Static+"/"))
}

// Ignored reports whether a name is one that systems and editors leave about:
// hidden files, locks, backups and unfinished downloads.
func Ignored(name string) bool {
	switch strings.ToLower(name) {
	case "thumbs.db", "desktop.ini", "__macosx", "node_modules", "@eadir", "icon\r":
		return true
	}
	switch strings.ToLower(path.Ext(name)) {
	case ".swp", ".tmp", ".bak", ".part", ".crdownload":
		return true
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#")
}

// served reports whether a hidden name is one that web hosts look for.
func served(name string) bool { return name == ".well-known" || name == ".htaccess" }
