//go:build !(linux && amd64 && !race)

package main

func useHugePages() {}
