package turbojpeg

import "golang.org/x/sys/windows"

// ulong is C's unsigned long, which stays at 32 bits on 64-bit Windows.
type ulong = uint32

// Install says how to get the library on this system.
func Install() string {
	return "install libjpeg-turbo with the installer from libjpeg-turbo.org, or put turbojpeg.dll beside gen.exe"
}

func names() []string {
	return []string{
		"turbojpeg.dll",
		"libturbojpeg.dll",
		`C:\libjpeg-turbo64\bin\turbojpeg.dll`,
		`C:\libjpeg-turbo-gcc64\bin\libturbojpeg.dll`,
	}
}

// open seeks a bare name beside the program and in the system's folder, never
// in the working folder, which may be someone else's content.
func open(name string) (symbol func(string) (uintptr, error), err error) {
	lib, err := windows.LoadLibraryEx(name, 0, windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
	return func(name string) (uintptr, error) { return windows.GetProcAddress(lib, name) }, err
}
