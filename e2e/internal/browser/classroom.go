package browser

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// BuildSheet makes a sheet of ready exercises and then Example 1, and returns its link.
func (p *Tab) BuildSheet(exercises ...string) string {
	p.T.Helper()
	p.Fill("#draft-title", "Week 3: <b>M-tensors</b>")
	p.Fill("#draft-text", "Due on Friday.\nGive your student ID.")
	for _, id := range append(exercises, "own") {
		p.Click("#add-" + id)
	}
	own := fmt.Sprint("#item", len(exercises)+1)
	p.Fill(own+"-problem", Example1)
	p.Choose(own+"-ask", "maximal")
	p.WaitText(own+"-preview", "Answer: (2, 1)")
	p.Click("#draft-share")
	p.WaitVisible("#sheet-link")
	link := p.Value("#sheet-link")
	p.Press(kb.Escape)
	return link
}

// BeginSheet gives the student's name, and waits for the first question.
func (p *Tab) BeginSheet(student string) {
	p.T.Helper()
	p.TypeInto("#student-name", student+"\n")
	p.WaitVisible("#q1-form")
}

// Answer types the fields of a question, and checks them with Enter.
func (p *Tab) Answer(id string, fields ...string) {
	p.T.Helper()
	for i, text := range fields {
		p.TypeInto(fmt.Sprintf("#%s-field-%d", id, i+1), text)
	}
	p.Press(kb.Enter)
}

// HandIn hands the sheet in, and returns the link for the teacher.
func (p *Tab) HandIn() string {
	p.T.Helper()
	p.Click("#hand-in")
	p.WaitVisible("#hand-in-link")
	return p.Value("#hand-in-link")
}

// Renamed returns a hand-in's link under another name, written from the published layout of links.
func Renamed(t testing.TB, link, from, to string) string {
	t.Helper()
	_, text, _ := strings.Cut(link, "#handin=1")
	packed, err := base64.RawURLEncoding.DecodeString(strings.TrimSuffix(text, "x"))
	if err != nil {
		t.Fatal(err)
	}
	_, used := binary.Uvarint(packed)
	data, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed[used+crc32.Size:])))
	if err != nil {
		t.Fatal(err)
	}
	data = bytes.Replace(data, []byte(Quote(from)), []byte(Quote(to)), 1)
	body := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(append([]byte("handin\x00"), data...)))
	body = append(body, 1) // a last block, stored
	body = binary.LittleEndian.AppendUint16(body, uint16(len(data)))
	body = binary.LittleEndian.AppendUint16(body, ^uint16(len(data)))
	body = append(body, data...)
	packed = append(binary.AppendUvarint(nil, uint64(len(body))), body...)
	return "#handin=1" + base64.RawURLEncoding.EncodeToString(packed) + "x\n"
}
