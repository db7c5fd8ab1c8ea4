package records

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestABackupThatAnEditorSavedAgain(t *testing.T) {
	const text = "{\"format\":\"mtensor backup\",\"version\":1,\r\n\"records\":{\"mtensor.a\":\"Gödel\"}}\r\n"
	for _, form := range []encoding.Encoding{
		unicode.UTF8,
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		data, err := form.NewEncoder().Bytes([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if b, err := ReadBackup(data); err != nil || b.Records["mtensor.a"] != "Gödel" {
			t.Errorf("%v: records %v, error %v", form, b.Records, err)
		}
		if _, err := ReadBackup(data[:len(data)/2]); err == nil {
			t.Errorf("%v: half of a backup is taken", form)
		}
	}
}
