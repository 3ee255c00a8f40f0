package table

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	general     = "General"
	isoYear     = "yyyy"
	isoMonth    = "yyyy-mm"
	isoDay      = "yyyy-mm-dd"
	isoDateTime = `yyyy-mm-dd"T"hh:mm:ss`
)

// showPlainly changes a workbook's number formats, in memory, so that dates
// are shown in ISO 8601 and numbers are neither rounded nor grouped.
func showPlainly(file *excelize.File) error {
	if file.Styles == nil || file.Styles.CellXfs == nil {
		return nil
	}
	styles := file.Styles.CellXfs
	made := map[string]*int{general: new(0)}
	for i := range len(styles.Xf) {
		style, err := file.GetStyle(i)
		if err != nil {
			return err
		}
		plain := plainBuiltIn(styles.Xf[i].NumFmtID)
		if style.CustomNumFmt != nil {
			plain = plainCustom(*style.CustomNumFmt)
		}
		if plain == "" {
			continue
		}
		if made[plain] == nil {
			id, err := file.NewStyle(&excelize.Style{CustomNumFmt: &plain})
			if err != nil {
				return err
			}
			made[plain] = styles.Xf[id].NumFmtID
		}
		styles.Xf[i].NumFmtID = made[plain]
	}
	return nil
}

// plainBuiltIn returns the format to use for one that ECMA-376 numbers, or ""
// to keep it.
func plainBuiltIn(number *int) string {
	if number == nil {
		return ""
	}
	switch n := *number; {
	case n == 17:
		return isoMonth
	case n == 22:
		return isoDateTime
	case n >= 14 && n <= 16, n >= 27 && n <= 31, n == 36, n >= 50 && n <= 58:
		return isoDay
	case n >= 1 && n <= 4, n == 11, n >= 37 && n <= 40, n == 48, n == 49:
		return general
	}
	return ""
}

// decoration is the part of a format that is not a placeholder.
var decoration = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|am/pm|general`)

// plainCustom is plainBuiltIn for a format that is spelled out. Times, sums of
// money and ids padded with zeros are kept as they are shown.
func plainCustom(format string) string {
	format = strings.ToLower(format)
	placeholders := decoration.ReplaceAllString(format, "")
	has := func(letters string) bool { return strings.ContainsAny(placeholders, letters) }
	switch {
	case has("dy") && has("hs"):
		return isoDateTime
	case has("d"):
		return isoDay
	case has("y") && has("m"):
		return isoMonth
	case has("y"):
		return isoYear
	case has(".,") && strings.Trim(format, "0#.,e+") == "":
		return general
	}
	return ""
}
