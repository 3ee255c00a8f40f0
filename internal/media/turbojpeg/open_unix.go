//go:build unix

package turbojpeg

import (
	"runtime"

	"github.com/ebitengine/purego"
)

// ulong is C's unsigned long.
type ulong = uint

// Install says how to get the library on this system.
func Install() string {
	if runtime.GOOS == "darwin" {
		return "install libjpeg-turbo: brew install jpeg-turbo"
	}
	return "install libjpeg-turbo: the package libturbojpeg0 on Debian, libturbojpeg on Ubuntu, turbojpeg on Fedora"
}

// names lists where the library may be. On macOS a bare name would also be
// sought in the working folder, which may be someone else's content.
func names() []string {
	if runtime.GOOS == "darwin" {
		return []string{
			"/opt/homebrew/opt/jpeg-turbo/lib/libturbojpeg.0.dylib",
			"/usr/local/opt/jpeg-turbo/lib/libturbojpeg.0.dylib",
			"/opt/local/lib/libturbojpeg.0.dylib",
			"/opt/libjpeg-turbo/lib/libturbojpeg.0.dylib",
			"/usr/local/lib/libturbojpeg.0.dylib",
		}
	}
	return []string{"libturbojpeg.so.0", "/opt/libjpeg-turbo/lib64/libturbojpeg.so.0"}
}

func open(name string) (symbol func(string) (uintptr, error), err error) {
	lib, err := purego.Dlopen(name, purego.RTLD_NOW|purego.RTLD_LOCAL)
	return func(name string) (uintptr, error) { return purego.Dlsym(lib, name) }, err
}
