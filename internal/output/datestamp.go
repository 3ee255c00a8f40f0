package output

import (
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// Datestamp implements [Sink]. The state holds only a digest of the id, and
// only for as long as the record is published.
func (u *Update) Datestamp(id string, content digest.Sum) string {
	key, prefix := digest.Of(id), content.String()+" "
	stamp := u.site.state.stamps[key]
	if !strings.HasPrefix(stamp, prefix) {
		stamp = prefix + u.today
	}
	u.keepStamp(key, stamp)
	return stamp[len(prefix):]
}

func (u *Update) keepStamp(key digest.Sum, stamp string) {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.next.stamps[key] = stamp
}

// FileDatestamps implements [Sink]. The stamp is a sum and a day for each file.
// The first release kept one day for them all, under a digest of what they were
// made from: that day holds for each that is still as the site has it.
func (u *Update) FileDatestamps(id string, paths ...string) []string {
	key, days := digest.Of(id), make([]string, len(paths))
	old := strings.Fields(u.site.state.stamps[key])
	each := len(old) == 2*len(paths)
	stamp := make([]string, 0, 2*len(paths))
	for i, path := range paths {
		j, added := u.job(path)
		if each && added && j == nil {
			stamp = append(stamp, old[2*i], old[2*i+1])
		} else {
			sum, day := u.contentSum(path), u.today
			if each && sum == old[2*i] {
				day = old[2*i+1]
			} else if !each && len(old) == 2 && added && (j == nil || !j.staged) {
				day = old[1]
			}
			stamp = append(stamp, sum, day)
		}
		days[i] = stamp[2*i+1]
	}
	u.keepStamp(key, strings.Join(stamp, " "))
	return days
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// quickSum joins two CRCs, which processors compute in hardware. A change goes
// unnoticed once in 2^64.
func quickSum(content []byte) uint64 {
	return uint64(crc32.ChecksumIEEE(content))<<32 | uint64(crc32.Checksum(content, castagnoli))
}

// contentSum returns a file's quickSum in hexadecimal. It reads the file only if it was not rendered.
func (u *Update) contentSum(path string) string {
	var sum uint64
	if j, _ := u.job(path); j != nil {
		u.await(j)
		sum = j.sum
	}
	if sum == 0 {
		content, err := u.Read(path)
		if err != nil {
			u.fail(err)
		}
		sum = quickSum(content)
	}
	return hex.EncodeToString(binary.BigEndian.AppendUint64(nil, sum))
}

// Past implements [Sink].
func (u *Update) Past() Past {
	return Past{u.today, slices.Collect(maps.Values(u.site.state.history)), os.DirFS(u.site.dir)}
}

// Remember implements [Sink].
func (u *Update) Remember(id, line string) {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.next.history[digest.Of(id)] = line
}
