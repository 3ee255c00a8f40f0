package date

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// monthNames lists each month and season, without accents, in English, French,
// German, Spanish, Italian, Portuguese, Dutch, the Scandinavian languages,
// Polish and Russian.
var monthNames = map[int]string{
	1:      "january jany janvier januar janner enero gennaio janeiro januari styczen stycznia январь января",
	2:      "february feby fevrier februar febrero febbraio fevereiro februari luty lutego февраль февраля",
	3:      "march mch mars marz maerz mrz marzo marco maart mrt marts marzec marca март марта",
	4:      "april avril abril aprile kwiecien kwietnia апрель апреля",
	5:      "may mai mayo maggio maio mei maj maja маи мая",
	6:      "june juin juni junio giugno junho czerwiec czerwca июнь июня",
	7:      "july juillet juli julio luglio julho lipiec lipca июль июля",
	8:      "august aout agosto augustus augusti sierpien sierpnia август августа",
	9:      "september septembre septiembre setiembre settembre setembro wrzesien wrzesnia сентябрь сентября",
	10:     "october octobre oktober octubre ottobre outubro pazdziernik pazdziernika октябрь октября",
	11:     "november novembre noviembre novembro listopad listopada ноябрь ноября",
	12:     "december decembre dezember diciembre dicembre dezembro desember grudzien grudnia декабрь декабря",
	spring: "spring printemps fruhling fruhjahr primavera lente",
	summer: "summer ete sommer verano estate verao zomer",
	autumn: "autumn fall automne herbst otono autunno outono herfst",
	winter: "winter hiver invierno inverno",
}

// monthNumbers maps every name in monthNames to its number, and with it each
// abbreviation of three letters or more that fits only one month.
var monthNumbers = func() map[string]int {
	numbers := map[string]int{}
	for n, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			numbers[name] = n
			letters := []rune(name)
			for i := 3; n <= 12 && i < len(letters); i++ {
				short := string(letters[:i])
				if other, taken := numbers[short]; taken && other != n {
					numbers[short] = 0
				} else {
					numbers[short] = n
				}
			}
		}
	}
	return numbers
}()

// fillers are weekdays and the small words that stand inside a date.
var fillers = strings.Fields(`of the de del le den am г года r
	monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun
	lundi mardi mercredi jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag
	lunes martes miercoles jueves viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica
	maandag dinsdag woensdag donderdag vrijdag zaterdag zondag`)

var (
	romanMonth = regexp.MustCompile(`^(\d\d?)[-./ ]+([ivx]+)[-./ ]+(\d{4})$`)
	// Spreadsheets and databases join the parts with hyphens, which elsewhere
	// make a range.
	hyphenated  = regexp.MustCompile(`^(?:(\d\d?|\d{4})[-/])?(\pL+)\.?(?:[-/](\d\d?))?[-/](\d\d?|\d{4})$`)
	wholeWinter = regexp.MustCompile(`^winter (?:of )?(\d{4})[-/](\d\d|\d{4})$`)
	shortYear   = regexp.MustCompile(`^(?:\pL+\.?[-/]|(?:\d\w*[-/. ]+\pL+|\pL+[-/. ]+\d\w*)[-/. ]+)\d\d$`)
)

// A phrase is a date in words, as its words. Any of them may be missing.
type phrase struct{ year, month, day string }

// readWords sorts the words of a date, in whatever order they come.
func readWords(text string) (phrase, bool) {
	var p phrase
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ".", " ")) {
		var part *string
		switch {
		case slices.Contains(fillers, word):
			continue
		case monthNumbers[word] > 0:
			part = &p.month
		case len(word) == 4 && number(word) > 0:
			part = &p.year
		case ordinal(word) > 0:
			part = &p.day
		}
		if part == nil || *part != "" {
			return phrase{}, false
		}
		*part = word
	}
	return p, p != phrase{}
}

// lacks returns the words that p must borrow from the other end of its range.
func (p phrase) lacks(other phrase) string {
	var words string
	if p.month == "" && p.day != "" && other.day != "" {
		words += " " + other.month
	}
	if p.year == "" {
		words += " " + other.year
	}
	return words
}

// inWords reads a date that names its month or season.
func inWords(text string) (Span, error) {
	if m := romanMonth.FindStringSubmatch(text); m != nil && ordinal(m[2]) > 0 {
		return day{number(m[3]), ordinal(m[2]), number(m[1])}.span()
	}
	if m := wholeWinter.FindStringSubmatch(text); m != nil && strings.HasSuffix(strconv.Itoa(number(m[1])+1), m[2]) {
		return months(number(m[1]), 12, 14), nil
	}
	words := text
	if m := hyphenated.FindStringSubmatch(text); m != nil {
		words = strings.Join(m[1:], " ")
	}
	p, ok := readWords(words)
	month := monthNumbers[p.month]
	switch {
	case !ok || p.year == "" || month == 0:
		if hasShortYear(text) {
			return Span{}, ErrAmbiguous
		}
		return Span{}, errOtherForm
	case month == winter && p.day == "":
		// A year has winter at both ends.
		return months(number(p.year), 1, 14), nil
	case month >= spring && p.day == "":
		return months(number(p.year), divisions[month][0], divisions[month][1]), nil
	}
	return day{number(p.year), month, ordinal(p.day)}.span()
}

// hasShortYear recognises "3-Jun-12", "Jun-12" and "June 3, '12".
func hasShortYear(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("-/. ", r) })
	return shortYear.MatchString(text) && slices.ContainsFunc(words, func(word string) bool { return monthNumbers[word] > 0 }) &&
		!slices.ContainsFunc(words, func(word string) bool { return len(word) == 4 && number(word) > 0 })
}
