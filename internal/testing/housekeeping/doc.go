// Package housekeeping has no code. Its tests hold the rest of the module to
// its own rules: which package may import which, and that the manual's
// references say what the code does.
package housekeeping
