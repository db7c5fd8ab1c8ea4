package problem_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// The checksums of an archive would stop nearly every change, so these fuzz what is inside and then pack it.

func FuzzWorkbook(f *testing.F) {
	data := packed(f, "sheets.xlsx")
	book, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		f.Fatal(err)
	}
	var names, parts []string
	for _, file := range book.File {
		if !strings.HasPrefix(file.Name, "xl/") || strings.Contains(file.Name, "theme") {
			continue
		}
		in, err := file.Open()
		if err != nil {
			f.Fatal(err)
		}
		part, _ := io.ReadAll(in)
		f.Add(uint8(len(names)), string(part))
		names, parts = append(names, file.Name), append(parts, string(part))
	}
	f.Fuzz(func(t *testing.T, changed uint8, text string) {
		var out bytes.Buffer
		w := zip.NewWriter(&out)
		for k, part := range parts {
			if k == int(changed)%len(parts) {
				part = text
			}
			member, _ := w.CreateHeader(&zip.FileHeader{Name: names[k]}) // writing to memory does not fail
			_, _ = io.WriteString(member, part)
		}
		_ = w.Close()
		checkAnyInput(t, out.Bytes(), small(""))
	})
}

func FuzzTar(f *testing.F) {
	for _, format := range []tar.Format{tar.FormatPAX, tar.FormatGNU} {
		var out bytes.Buffer
		w := tar.NewWriter(&out)
		for _, name := range []string{"A.csv", "b.csv"} {
			const text = "4 -1\n0 2"
			header := &tar.Header{Name: strings.Repeat("long", 50) + "/" + name, Size: int64(len(text)), Format: format}
			if err := w.WriteHeader(header); err != nil {
				f.Fatal(err)
			}
			_, _ = io.WriteString(w, text)
		}
		_ = w.Flush()
		f.Add(out.Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = slices.Clone(data)
		for block := range slices.Chunk(data, 512) {
			if len(block) == 512 && string(block[257:262]) == "ustar" {
				mendChecksum(block)
			}
		}
		checkAnyInput(t, data, small(""))
	})
}

func mendChecksum(header []byte) {
	field, sum := header[148:156], 0
	copy(field, "        ")
	for _, c := range header {
		sum += int(c)
	}
	copy(field, fmt.Sprintf("%06o\x00", sum))
}
