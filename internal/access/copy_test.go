package access_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/settings"
)

func TestAFileSetKeepsALabelThatTellsNothing(t *testing.T) {
	for _, c := range []struct{ label, visibility, want string }{
		{"Images of the weir", "", "Images of the weir"},
		{"Master-7.TIF and its copy", "", ""},
		{"Images of the weir", "restricted", ""},
	} {
		full := link(t, "id,file,preservation_file\na,copy.jpg,master_7.tif")
		set := full.Works[0].FileSets[0]
		set.Label, set.Files[1].Access = c.label, &catalog.Access{Visibility: c.visibility}
		public, _, _ := access.NewRules(&settings.Settings{}, now).Withhold(full)
		expect(t, []string{public.Works()[0].FileSets[0].Label}, c.want)
	}
}

// A field that is added to the model fails this until it is kept out, or is named here.
func TestAPublicFileHasOnlyTheFieldsThatMayBeKnown(t *testing.T) {
	var kept []string
	for field := range reflect.TypeFor[catalog.File]().Fields() {
		full := link(t, "id,file\na,a.jpg")
		value := reflect.ValueOf(full.Works[0].FileSets[0].Files[0]).Elem().FieldByIndex(field.Index)
		switch {
		case !value.IsZero():
		case value.Kind() == reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		case value.Kind() == reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 0, 0))
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		default:
			value.Set(reflect.ValueOf('x').Convert(field.Type))
		}
		public, _, _ := access.NewRules(&settings.Settings{}, now).Withhold(full)
		if !reflect.ValueOf(public.Works()[0].FileSets[0].Files[0]).Elem().FieldByIndex(field.Index).IsZero() {
			kept = append(kept, field.Name)
		}
	}
	expect(t, kept, strings.Fields("Name Label Path Data URL Service Uses Unopened MediaType Language Origin Width Height Duration")...)
}
