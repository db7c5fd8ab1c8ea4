package sheet

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxName is the most characters in a student's name or ID.
const MaxName = 100

// accented lists each plain letter followed by the forms that count as it.
const accented = "aàáâãäåāăąǎǟǡǻȁȃḁạảấầẩẫậắằẳẵặ bḃḅḇ cçćĉċčḉ dďḋḍḏḑḓ eèéêëēĕėęěȅȇḕḗḙḛḝẹẻẽếềểễệ fḟ gĝğġģǧǵḡ " +
	"hĥȟḣḥḧḩḫẖ iìíîïĩīĭįǐȉȋḭḯỉịı jĵǰ kķǩḱḳḵ lĺļľḷḹḻḽ mḿṁṃ nñńņňǹṅṇṉṋ " +
	"oòóôõöōŏőơǒǫǭȍȏṍṏṑṓọỏốồổỗộớờởỡợ pṕṗ rŕŗřȑȓṙṛṝṟ sśŝşšșṡṣṥṧṩ tţťțṫṭṯṱẗ " +
	"uùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự vṽṿ wŵẁẃẅẇẉẘ xẋẍ yýÿŷẏẙỳỵỷỹ zźżžẑẓẕ αά εέ ηή ιΐίϊ οό σς " +
	"υΰϋύ ωώ гѓ еѐё ийѝ кќ уў ії"

// StudentKey is what a name or ID has in common however it is typed: letter case, accents, spacing and
// punctuation differ between keyboards, and must not change the variant. The key of a name never changes.
func StudentKey(name string) string {
	return strings.Join(strings.Fields(strings.Map(fold, name)), " ")
}

// fold maps a character to the one that stands for it in a key, or to −1 if it is left out.
func fold(r rune) rune {
	const firstFullWidth, lastFullWidth = '！', '～' // the forms of ASCII on East Asian keyboards
	if firstFullWidth <= r && r <= lastFullWidth {
		r -= firstFullWidth - '!'
	}
	r = unicode.ToLower(r)
	isAccent := 0x300 <= r && r <= 0x36f
	hasNoWidth := 0x200b <= r && r <= 0x200f || r == 0xad || r == 0xfeff
	isPunctuation := r < 'À' || 0x2000 <= r && r <= 0x206f
	switch {
	case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
		return r
	case isAccent || hasNoWidth:
		return -1
	case isPunctuation:
		return ' '
	}
	if at := strings.IndexRune(accented, r); at >= 0 {
		group := accented[strings.LastIndexByte(accented[:at], ' ')+1:]
		r, _ = utf8.DecodeRuneInString(group)
	}
	return r
}

// CheckName says why a text cannot be a student's name or ID.
func CheckName(name string) error {
	switch {
	case StudentKey(name) == "":
		return errors.New("a name or ID needs at least one letter or digit")
	case longer(name, MaxName):
		return fmt.Errorf("a name or ID may have %d characters", MaxName)
	}
	return nil
}

// visible puts a text on one line, without the characters that would reorder the text around it.
func visible(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		setsDirection := 0x202a <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069
		return unicode.IsSpace(r) || unicode.IsControl(r) || setsDirection
	}), " ")
}
