package date

// Round returns the first year of the decade, century or other period of the
// given length that holds a year.
func Round(year, length int) int { return year - (year%length+length)%length }
