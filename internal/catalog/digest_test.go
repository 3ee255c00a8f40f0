package catalog

import (
	"reflect"
	"slices"
	"testing"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// undigested are the parts of the model that a work's digest may leave out.
var undigested = []string{
	// Never published.
	"Item.Origin", "Item.Source", "Item.Access", "FileSet.Access", "File.Access", "File.Origin", "File.Path", "File.Data",
	"Property.Aliases", "Item.Class", "Item.Absent", "File.trace", "File.Unopened", "Property.Unseen", "Property.Unread",
	"Item.IRI", "FileSet.IRI", "Value.Scheme", "Value.EDTF",
	// Follow from what is digested.
	"Item.Fields", "Page.Number", "Track.Cues", "Text.Lines", "Text.plain",
	// Have digests of their own.
	"Work.Collections", "Work.Parents", "Work.Parts",
}

// A field that is added to the model and not to the digest would leave stale
// files in a site, so this changes each in turn.
func TestDigestCoversTheModel(t *testing.T) {
	work := &Work{}
	var leaves []leaf
	populate(reflect.ValueOf(work).Elem(), "Work", 0, &leaves)
	if len(leaves) < 100 {
		t.Fatalf("found only %d values in the model", len(leaves))
	}
	var b digest.Builder
	for _, l := range leaves {
		work.Digest(&b)
		before := b.Sum()
		switch v := l.value; {
		case v.Kind() == reflect.String:
			v.SetString(v.String() + "x")
		case v.Kind() == reflect.Bool:
			v.SetBool(true)
		default:
			v.Set(reflect.ValueOf(1).Convert(v.Type()))
		}
		work.Digest(&b)
		if b.Sum() == before {
			t.Errorf("the digest does not cover %s", l.path)
		}
	}
}

type leaf struct {
	path  string
	value reflect.Value
}

func populate(v reflect.Value, path string, depth int, leaves *[]leaf) {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		populate(v.Elem(), path, depth, leaves)
	case reflect.Slice:
		if depth < 5 { // ranges hold ranges
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			populate(v.Index(0), path, depth+1, leaves)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if !slices.Contains(undigested, v.Type().Name()+"."+field.Name) {
				populate(value, path+"."+field.Name, depth, leaves)
			}
		}
	default:
		*leaves = append(*leaves, leaf{path, v})
	}
}
