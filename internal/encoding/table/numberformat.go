package table

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	unformatted = "unformatted"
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
	custom := map[int]string{}
	if file.Styles.NumFmts != nil {
		for _, format := range file.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = format.FormatCode
		}
	}
	// Even General rounds, but a number whose format is unknown is left alone.
	made := map[string]*int{unformatted: new(-1)}
	for _, format := range []string{isoYear, isoMonth, isoDay, isoDateTime} {
		id, err := file.NewStyle(&excelize.Style{CustomNumFmt: &format})
		if err != nil {
			return err
		}
		made[format] = styles.Xf[id].NumFmtID
	}
	for i := range styles.Xf {
		number := *cmp.Or(styles.Xf[i].NumFmtID, new(0))
		plain := plainBuiltIn(number)
		if format, ok := custom[number]; ok {
			plain = plainCustom(format)
		}
		if plain != "" {
			styles.Xf[i].NumFmtID = made[plain]
		}
	}
	return nil
}

// plainBuiltIn returns the format to use for one that ECMA-376 numbers, or ""
// to keep it.
func plainBuiltIn(n int) string {
	switch {
	case n == 17:
		return isoMonth
	case n == 22:
		return isoDateTime
	case n >= 14 && n <= 16, n >= 27 && n <= 31, n == 36, n >= 50 && n <= 58:
		return isoDay
	case n <= 4, n == 11, n >= 37 && n <= 40, n == 48, n == 49:
		return unformatted
	}
	return ""
}

// decoration is the part of a format that is not a placeholder.
var decoration = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|am/pm|general`)

// plainNumber matches a format that only rounds or groups digits.
var plainNumber = regexp.MustCompile(`^[#,]*0(\.[0#]+)?(e\+0+)?(_.)?(;.*)?$`)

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
	case format == "general", format == "@", plainNumber.MatchString(format):
		return unformatted
	}
	return ""
}
