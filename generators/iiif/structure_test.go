package iiif_test

import (
	"fmt"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func TestPartsHaveRangesPlacesAndDirections(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,parent,kind,title,file,coordinates,language,viewing_direction\n" +
			"c,,compound,C,,\"35.7, -83.5\",,top-to-bottom\nd,c,,Drawing,a.png,\"35.9, -83.9\",,\n" +
			"b,c,book,Book,,,ara,\np1,b,page,1,a.png,,,\np2,b,page,2,a.png,,,\n",
		"a.png": sitetest.PNG(20, 30, 1),
	})
	for slug, want := range map[string]string{
		"c": "{top-to-bottom [{{[Drawing]} } {{[Book]} right-to-left}] [{{[{{[-83.9 35.9]}}]}} {{[]}} {{[]}}]}",
		"b": "{right-to-left [] [{{[]}} {{[]}}]}",
		"d": "{ [] [{{[]}}]}",
	} {
		var manifest struct {
			ViewingDirection string
			Structures       []struct {
				Label            struct{ En []string }
				ViewingDirection string
			}
			Items []struct {
				NavPlace struct {
					Features []struct {
						Geometry struct{ Coordinates []float64 }
					}
				}
			}
		}
		site.JSON("works/"+slug+"/manifest.json", &manifest)
		if got := fmt.Sprint(manifest); got != want {
			t.Errorf("%s is %s, want %s", slug, got, want)
		}
	}
	site.Conform()
}
