package mail

import (
	"bytes"
	"encoding/base64"
	"math/rand/v2"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/store/fragment"
)

func proofpoint2(address string) string {
	escaped := strings.NewReplacer("-", "%2D", "_", "%5F", "%2F", "_").Replace(url.QueryEscape(address))
	return "https://urldefense.proofpoint.com/v2/url?u=" + strings.ReplaceAll(escaped, "%", "-") + "&d=DwMFaQ&c=a-2Db&e="
}

// proofpoint3 stars the given characters, and writes a run of two or three in the short form.
func proofpoint3(address, starred string) string {
	var removed []byte
	address = strings.Map(func(r rune) rune {
		if !strings.ContainsRune(starred, r) {
			return r
		}
		removed = append(removed, byte(r))
		return '*'
	}, address)
	address = strings.NewReplacer("***", "**B", "**", "**A").Replace(address)
	return "https://urldefense.com/v3/__" + address + "__;" + base64.RawURLEncoding.EncodeToString(removed) + "!!Ab-c!d_e$"
}

func safeLink(address string) string {
	return "https://eur01.safelinks.protection.outlook.com/?url=" + url.QueryEscape(address) + "&data=05%7C02"
}

func wrapped(text, lineEnd string, width int) string {
	return string(bytes.Join(slices.Collect(slices.Chunk([]byte(text), width)), []byte(lineEnd)))
}

func inBase64(body string) string {
	return "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\ncontent-transfer-encoding: BASE64\r\n" +
		"Content-Type: text/plain;\r\n charset=utf-8\r\n\r\n" +
		wrapped(base64.StdEncoding.EncodeToString([]byte(body)), "\r\n", 76) + "\r\n\r\n--b--\r\n"
}

func inQuotedPrintable(body string) string {
	var text strings.Builder
	w := quotedprintable.NewWriter(&text)
	_, _ = w.Write([]byte(body)) // a Builder does not fail
	_ = w.Close()
	return "Content-Transfer-Encoding: quoted-printable\r\n\r\n" + text.String()
}

func TestLinksSurviveTheMail(t *testing.T) {
	same := func(text string) string { return text }
	checkers := map[string]func(string) string{
		"none":               same,
		"Proofpoint 2":       proofpoint2,
		"Proofpoint 3":       func(a string) string { return proofpoint3(a, "#%") },
		"3, with runs":       func(a string) string { return proofpoint3(a, "#=1_") },
		"3, without its end": func(a string) string { return strings.Split(proofpoint3(a, "#%"), ";")[0] },
		"Safe Links":         safeLink,
		"Safe Links, twice":  func(a string) string { return safeLink(safeLink(a)) },
		"Safe Links, then 2": func(a string) string { return proofpoint2(safeLink(a)) },
		"Safe Links, then 3": func(a string) string { return proofpoint3(safeLink(a), "#%") },
		"2, then Safe Links": func(a string) string { return safeLink(proofpoint2(a)) },
		"3, then Safe Links": func(a string) string { return safeLink(proofpoint3(a, "#%")) },
	}
	transfers := map[string]func(string) string{
		"plain":            same,
		"quoted":           func(b string) string { return b[:200] + wrapped(b[200:], "\r\n> ", 61) },
		"quoted-printable": inQuotedPrintable,
		"padded lines":     func(b string) string { return strings.ReplaceAll(inQuotedPrintable(b), "\r\n", " \r\n") },
		"base64":           inBase64,
		"base64 with LF":   func(b string) string { return strings.ReplaceAll(inBase64(b), "\r", "") },
		"forwarded":        func(b string) string { return inBase64(inQuotedPrintable("x=y") + "\r\n" + inBase64(b)) },
		"UTF-16 attached":  func(b string) string { return inBase64(strings.Join(strings.Split(b, ""), "\x00")) },
	}
	random := rand.NewChaCha8([32]byte{})
	for trial := range 20 {
		data := make([]byte, 200+trial)
		_, _ = random.Read(data) // it does not fail
		link, _ := fragment.Encode("handin", data)
		for checker, rewrite := range checkers {
			for transfer, encode := range transfers {
				message := encode("Hello,\r\n" + rewrite("https://example.edu/m/#"+link) + "\r\nThanks")
				links := Links(message+"\r\n"+message, "handin")
				if len(links) != 2 {
					t.Fatalf("%s, %s: %d links in two mails", checker, transfer, len(links))
				}
				for _, found := range links {
					if got, err := fragment.Decode("handin", found); !bytes.Equal(got, data) {
						t.Fatalf("%s, %s: %v in\n%s", checker, transfer, err, message)
					}
				}
			}
		}
	}
}

func TestAMailThatIsCutOffGivesALinkThatSaysSo(t *testing.T) {
	link, _ := fragment.Encode("handin", []byte("The answers of one student, long enough for several lines of base64."))
	message := inBase64("#" + link)
	links := Links(message[:len(message)-40], "handin")
	if len(links) != 1 {
		t.Fatalf("%d links", len(links))
	}
	if _, err := fragment.Decode("handin", links[0]); err == nil {
		t.Error("the link was read as whole")
	}
}
