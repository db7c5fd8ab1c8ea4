package fragment

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"net/url"
	"strings"
	"testing"
)

// golden was packed with Python's zlib, from the layout in the package comment. It must open for ever.
const (
	golden     = "p=1IIwQnnSrMIwzVtBVMFKoMIwDEkYKtgoG1kAaKGqrYAgAx"
	goldenData = "x1^3 - 2 x1^2 x2 = 0; x2^3 = 1"
)

func TestGoldenOpensAfterAJourney(t *testing.T) {
	for _, text := range []string{
		golden, "#" + golden, golden + ").", golden + "&utm_source=mail", golden + "\nThanks",
		golden[:20] + "\r\n> " + golden[20:], golden[:20] + "%20" + golden[20:],
	} {
		if data, err := Decode("p", text); err != nil || string(data) != goldenData {
			t.Errorf("%q gave %q, error %v", text, data, err)
		}
	}
}

func TestEveryCutSaysSo(t *testing.T) {
	for end := 1; end < len(golden)-len(terminator); end++ {
		if _, err := Decode("p", golden[:end]); !errors.Is(err, ErrCutOff) {
			t.Errorf("%q gave %v", golden[:end], err)
		}
	}
}

func TestNoChangedCharacterOpensAsOtherData(t *testing.T) {
	for i := range len(golden) {
		for c := byte(' '); c <= '~'; c++ {
			text := golden[:i] + string(c) + golden[i+1:]
			if data, err := Decode(Kind(text), text); err == nil && string(data) != goldenData {
				t.Errorf("%q opened as %q", text, data)
			}
		}
	}
}

func TestOtherKindsAndVersions(t *testing.T) {
	if _, err := Decode("sheet", golden); !errors.Is(err, ErrKind) {
		t.Errorf("another kind gave %v", err)
	}
	if _, err := Decode("q", "q"+golden[1:]); !errors.Is(err, ErrDamaged) {
		t.Errorf("a renamed kind gave %v", err)
	}
	if _, err := Decode("p", "p=2"+golden[3:]); !errors.Is(err, ErrVersion) {
		t.Errorf("a later version gave %v", err)
	}
}

func TestSizeLimit(t *testing.T) {
	data := make([]byte, MaxSize+1)
	if _, err := Encode("p", data); !errors.Is(err, ErrTooLarge) {
		t.Errorf("encoding gave %v", err)
	}
	body := bytes.NewBuffer(binary.BigEndian.AppendUint32(nil, checksum("p", data)))
	deflater, _ := flate.NewWriter(body, flate.BestSpeed)
	_, err := deflater.Write(data)
	if err := errors.Join(err, deflater.Close()); err != nil {
		t.Fatal(err)
	}
	packed := append(binary.AppendUvarint(nil, uint64(body.Len())), body.Bytes()...)
	if _, err := Decode("p", "p=1"+base64.RawURLEncoding.EncodeToString(packed)); !errors.Is(err, ErrTooLarge) {
		t.Errorf("decoding gave %v", err)
	}
}

func FuzzRoundTrip(f *testing.F) {
	for _, seed := range []string{"", "a", "ab", "abc", golden, strings.Repeat(goldenData, 500)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		_, _ = Decode("p", data) // any text is opened or refused without a panic
		text, err := Encode("p", []byte(data))
		if err != nil || url.QueryEscape(text[2:]) != text[2:] {
			t.Fatalf("encoded as %q, error %v", text, err)
		}
		if back, err := Decode("p", text); err != nil || string(back) != data {
			t.Errorf("came back as %q, error %v", back, err)
		}
	})
}
