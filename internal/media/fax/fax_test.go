package fax

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
)

// pack turns written bits into bytes.
func pack(bits string) []byte {
	bits = strings.ReplaceAll(bits, " ", "")
	data := make([]byte, (len(bits)+7)/8)
	for i, bit := range []byte(bits) {
		data[i/8] |= (bit - '0') << (7 - i%8)
	}
	return data
}

const (
	eol     = " 000000000001 "
	twoThen = " 0111 10 1000 " // two white, three black, three white
)

var streams = []struct {
	name   string
	coding Coding
	bits   string
	want   string
}{
	{"rows on bytes", Huffman, twoThen + "000000" + "00110101 000101", "[00111000 11111111]"},
	{"rows after end-of-line codes", Group3, eol + twoThen + eol + "10011", "[00111000 00000000]"},
	{"fill bits", Group3, "0000" + eol + twoThen + "00" + eol + "10011", "[00111000 00000000]"},
	{"one row alone, one against it", Group3In2D, eol + "1" + twoThen + eol + "0 011 010 1", "[00111000 00010000]"},
	{"horizontal, then vertical by two", Group4, "001 0111 10 1" + "000010 000011 1", "[00111000 11111110]"},
	{"pass", Group4, "001 0111 10 1" + "0001 1", "[00111000 00000000]"},
	{"black to the edge", Group4, "001 1011 011" + "1 1", "[00001111 00001111]"},
}

func TestRead(t *testing.T) {
	for _, tt := range streams {
		rows := make([]byte, 2)
		_, err := io.ReadFull(NewReader(bytes.NewReader(pack(tt.bits)), tt.coding, 8), rows)
		if got := fmt.Sprintf("%08b", rows); err != nil || got != tt.want {
			t.Errorf("%s: got %s, %v; want %s", tt.name, got, err, tt.want)
		}
	}
}

func TestReadRefusesDamage(t *testing.T) {
	for name, bits := range map[string]string{
		"a run past the edge": "001 10100 10",
		"no such mode":        "0000001 000000000",
		"cut short":           "001 0111",
	} {
		if _, err := NewReader(bytes.NewReader(pack(bits)), Group4, 8).Read(make([]byte, 1)); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, tt := range streams {
		f.Add(pack(tt.bits), uint8(tt.coding), uint8(7))
	}
	f.Fuzz(func(t *testing.T, data []byte, coding, width uint8) {
		rowBytes := int(width)/8 + 1
		rows, _ := io.ReadAll(NewReader(bytes.NewReader(data), Coding(coding%4), int(width)+1))
		if len(rows)%rowBytes != 0 || len(rows)/rowBytes > 8*len(data) {
			t.Errorf("%d bytes gave %d, in rows of %d", len(data), len(rows), rowBytes)
		}
	})
}
