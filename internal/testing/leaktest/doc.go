// Package leaktest proves that nothing restricted gets out. It holds only tests.
//
// They draw an archive at random, give every id, title, field and file in it a
// marker word and every picture a colour, and write it in each input format.
// An oracle that shares no code with package access says which of these may
// be seen. The site is then built, served and searched, before and after more
// of the archive is restricted. For a longer run, with films and PDFs:
//
//	go test ./internal/testing/leaktest -run Random -rapid.checks 10 -media -timeout 1h
package leaktest
