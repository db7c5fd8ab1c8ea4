// Package workbook turns the sheets of an Excel workbook (.xlsx) into CSV, which is then read like any other.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/archive"
	"example.com/mtensor/problem/internal/source"
)

const (
	workbookPart = "xl/workbook.xml"
	// partCost is about the bytes of memory that a byte of XML takes, with what is made of it.
	partCost = 3
	// maxSheetsTried bounds the search for a sheet with a table.
	maxSheetsTried = 16
)

// book is a workbook: a zip archive of XML documents, called parts.
type book struct {
	reading *source.Reading
	parts   map[string]*zip.File
	// shared holds the texts that cells refer to by number.
	shared []string
	// isDate tells, for each style of cell, whether it shows a number as a date or a time.
	isDate []bool
	// converted holds the sheets that have been read, by their parts.
	converted map[string]*sheet
}

// Is reports whether a zip archive is a workbook.
func Is(zipped *zip.Reader) bool {
	return slices.ContainsFunc(zipped.File, func(f *zip.File) bool { return f.Name == workbookPart })
}

// Sheets lists the sheets of a workbook, with the likeliest to hold the tensor first. Each opens as CSV
// with commas between its cells, in which line k is row k.
func Sheets(r *source.Reading, zipped *zip.Reader) ([]archive.Member, error) {
	b := &book{reading: r, parts: map[string]*zip.File{}, converted: map[string]*sheet{}}
	for _, f := range zipped.File {
		b.parts[strings.ToLower(f.Name)] = f
	}
	names, parts, err := b.contents()
	if err != nil {
		return nil, err
	}
	var members []archive.Member
	for k, name := range names {
		members = append(members, archive.Member{Name: name, Open: func() (io.Reader, error) {
			s, err := b.sheet(parts[k])
			if err != nil {
				return nil, err
			}
			return bytes.NewReader(s.csv), nil
		}})
	}
	if len(members) == 0 {
		return nil, fault.New("the workbook has no sheet of cells")
	}
	first := b.likeliest(names, parts)
	return slices.Concat(members[first:first+1], members[:first], members[first+1:]), nil
}

// contents returns the names and the parts of the sheets, hidden ones last. It reads what their cells refer to.
func (b *book) contents() (names, parts []string, err error) {
	relations, err := b.part("xl/_rels/workbook.xml.rels")
	if err != nil {
		return nil, nil, err
	}
	sheetParts := map[string]string{} // by the id of the relation
	once := map[string]string{}       // the parts of which a workbook has one, by kind
	for t := range tags(relations) {
		kind, target := path.Base(t.attribute("Type")), t.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = "/xl/" + target
		}
		once[kind] = path.Clean(target)[1:]
		if kind == "worksheet" {
			sheetParts[t.attribute("Id")] = once[kind]
		}
	}
	if err := cmp.Or(b.readShared(once["sharedStrings"]), b.readStyles(once["styles"])); err != nil {
		return nil, nil, err
	}
	document, err := b.part(workbookPart)
	for _, wantHidden := range []bool{false, true} {
		for t := range tags(document) {
			part := sheetParts[t.attribute("id")]
			hidden := cmp.Or(t.attribute("state"), "visible") != "visible"
			if t.name == "sheet" && part != "" && hidden == wantHidden {
				names, parts = append(names, t.attribute("name")), append(parts, part)
			}
		}
	}
	return names, parts, err
}

// likeliest returns the sheet named A, or else the first with a table of numbers, or else the first with anything.
func (b *book) likeliest(names, parts []string) int {
	if k := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, "A") }); k >= 0 {
		return k
	}
	filled := -1
	for k, part := range parts[:min(len(parts), maxSheetsTried)] {
		s, err := b.sheet(part)
		switch {
		case err != nil, s.rowsOfNumbers >= 2 && !archive.IsRightSide(names[k]):
			return k
		case filled < 0 && len(s.csv) > len(byteOrderMark):
			filled = k
		}
	}
	return max(filled, 0)
}

// part returns a whole document of the workbook.
func (b *book) part(name string) (string, error) {
	f := b.parts[strings.ToLower(name)]
	if f == nil {
		return "", fault.New("the workbook is damaged: it lacks the part %s", fault.Quote(name))
	}
	const what = "the workbook, once unpacked,"
	if err := b.reading.Hold(partCost*int64(min(f.UncompressedSize64, 1<<60)), what); err != nil {
		return "", err
	}
	in, err := f.Open()
	if err != nil {
		return "", source.Damaged(err)
	}
	defer in.Close()
	data, err := b.reading.ReadAll(in, partCost, what)
	return string(data), source.Damaged(err)
}

// readShared reads the shared texts, if the workbook has any. A text may come in several runs.
func (b *book) readShared(part string) error {
	if part == "" {
		return nil
	}
	document, err := b.part(part)
	var runs []string
	phonetic := false // such runs only tell how to say the text
	for t := range tags(document) {
		switch {
		case t.name == "rPh", t.name == "/rPh":
			phonetic = t.name == "rPh" && !t.empty
		case t.name == "t" && !t.empty && !phonetic:
			runs = append(runs, unescape(t.text))
		case t.name == "/si", t.name == "si" && t.empty:
			b.shared, runs = append(b.shared, strings.Join(runs, "")), nil
		}
	}
	return err
}

// readStyles finds the styles that show a date. Excel turns a typed 1/2 into one, and stores a number of days.
func (b *book) readStyles(part string) error {
	if part == "" {
		return nil
	}
	document, err := b.part(part)
	custom := map[string]bool{} // whether the workbook's own formats show dates, by id
	inCellStyles := false
	for t := range tags(document) {
		switch id := t.attribute("numFmtId"); {
		case t.name == "numFmt":
			custom[id] = showsDate(t.attribute("formatCode"))
		case t.name == "cellXfs", t.name == "/cellXfs":
			inCellStyles = t.name == "cellXfs" && !t.empty
		case t.name == "xf" && inCellStyles:
			isDate, isCustom := custom[id]
			b.isDate = append(b.isDate, isDate || !isCustom && isBuiltInDate(id))
		}
	}
	return err
}

// isBuiltInDate tells the formats that ECMA-376 gives to dates and times, with those of East Asian locales.
func isBuiltInDate(id string) bool {
	n, _ := strconv.Atoi(id) // no number is the general format
	return 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58
}

// showsDate reports whether a format has a letter for a day, month, year, hour or second outside its literal text.
func showsDate(code string) bool {
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '"':
			i += strings.IndexByte(code[i+1:], '"') + 1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		case '\\', '_', '*':
			i++
		case 'd', 'm', 'y', 'h', 's':
			return true
		}
	}
	return false
}
