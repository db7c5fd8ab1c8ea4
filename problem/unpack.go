package problem

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/archive"
	"example.com/mtensor/problem/internal/numpy"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/problem/internal/workbook"
	"example.com/mtensor/tensor"
)

// container is an archive or a workbook, of which one member is read.
type container struct {
	// topic is that of the choice of the member.
	topic string
	// members are in the order of their likelihood.
	members []archive.Member
	chosen  archive.Member
}

// unpacked returns the member to be read if f is an archive or a workbook, and otherwise f.
// A workbook may itself be in an archive.
func (f *file) unpacked() (*file, error) {
	c, err := f.container()
	switch {
	case err != nil:
		return nil, err
	case c == nil:
		return f, nil
	case f.from != nil && c.topic == TopicMember:
		return nil, fault.New("the archive holds another archive; unpack it, and open the file inside")
	}
	if err := c.choose(f.reading); err != nil {
		return nil, err
	}
	member, err := c.open(f.reading, c.chosen)
	if err != nil {
		return nil, c.explain(err)
	}
	return member.unpacked()
}

// container lists the members of f, or returns nil if it is not made of files or sheets.
func (f *file) container() (*container, error) {
	head, _ := source.Peek(f.stream) // a failure comes again on reading
	isTar := archive.IsTar(head)
	if !isTar && !isZip(head) {
		return nil, nil
	}
	whole, err := f.whole()
	if err != nil {
		return nil, source.Damaged(err)
	}
	if isTar {
		members, err := archive.Tar(whole)
		return &container{topic: TopicMember, members: archive.Data(members)}, err
	}
	zipped, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, source.Damaged(err)
	}
	if workbook.Is(zipped) {
		sheets, err := workbook.Sheets(f.reading, zipped)
		return &container{topic: TopicSheet, members: sheets}, err
	}
	if numpy.IsArchive(zipped) {
		// The stream may have been used up, and the format is still to be told from it.
		f.stream = source.Buffered(io.NewSectionReader(whole, 0, whole.Size()), whole.Size())
		return nil, nil
	}
	members, err := archive.Zip(zipped)
	return &container{topic: TopicMember, members: archive.Data(members)}, cmp.Or(err, unreadZip(members))
}

func isZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

// unreadZip refuses the documents that are zip archives only in their make.
func unreadZip(members []archive.Member) error {
	for _, m := range members {
		switch {
		case m.Name == "content.xml", m.Name == "xl/workbook.bin", m.Name == "Index/Document.iwa":
			return fault.New("this is an OpenDocument, Numbers or .xlsb file, which is not read; " +
				"save the sheet as .xlsx or CSV, or copy its cells and paste them")
		case m.Name == "word/document.xml", m.Name == "ppt/presentation.xml":
			return fault.New("this is a Word or PowerPoint file; " +
				"copy the equations or the table from it, and paste them")
		case strings.HasSuffix(m.Name, "/data.pkl"):
			return fault.New("this is a PyTorch file, which is not read; save A with numpy.save('A.npy', A.numpy())")
		}
	}
	return nil
}

// choose settles the member: the user's, or else the likeliest. For b, that is one which is named so.
func (c *container) choose(r *source.Reading) error {
	if len(c.members) == 0 {
		return fault.New("the archive holds no file of data")
	}
	at := 0
	if r.OnlyB {
		isB := func(m archive.Member) bool { return archive.IsRightSide(m.Name) }
		at = max(slices.IndexFunc(c.members, isB), 0)
	}
	if answer := r.Assume[c.topic]; answer != "" {
		at = c.find(answer)
		if at < 0 {
			return guess.Ask(0, "there is no "+c.noun()+" "+fault.Quote(answer), c.topic, c.names()...)
		}
	}
	c.chosen = c.members[at]
	if len(c.members) > 1 {
		r.Choose(c.topic, append([]string{c.chosen.Name}, c.names()...)...)
	}
	return nil
}

// find returns the place of the member with that name, or −1.
func (c *container) find(name string) int {
	return slices.IndexFunc(c.members, func(m archive.Member) bool { return m.Name == name })
}

func (c *container) noun() string {
	if c.topic == TopicSheet {
		return "sheet"
	}
	return "file"
}

func (c *container) names() []string {
	var names []string
	for _, m := range c.members[:min(len(c.members), maxListed)] {
		names = append(names, m.Name)
	}
	return names
}

func (c *container) open(r *source.Reading, m archive.Member) (*file, error) {
	in, err := m.Open()
	if err != nil {
		return nil, source.Damaged(err)
	}
	if _, inPlace := in.(io.ReaderAt); !inPlace {
		in = &watched{reading: r, in: in, inflated: true}
	}
	f, err := open(r, in, nil)
	if err != nil {
		return nil, err
	}
	f.from = c
	return f, nil
}

// explain names the member in a refusal, and offers the others.
func (c *container) explain(err error) error {
	refusal, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	refusal.Cause = "in the " + c.noun() + " " + fault.Quote(path.Base(c.chosen.Name)) + ", " + refusal.Cause
	if len(c.members) > 1 {
		choice := guess.Among(c.topic, c.chosen.Name, c.names())
		refusal.Within = &choice
	}
	return refusal
}

// separator returns that of the cells if f is a sheet, and otherwise 0.
func (f *file) separator() byte {
	if f.from != nil && f.from.topic == TopicSheet {
		return ','
	}
	return 0
}

// withCompanionB adds the b of another member, such as a sheet named b, to the one array of a file.
func (f *file) withCompanionB(arrays []*source.Array) ([]*source.Array, error) {
	if f.from == nil || f.reading.Dim > 0 || len(arrays) != 1 {
		return arrays, nil
	}
	member, ok := archive.RightSide(f.from.members, f.from.chosen)
	if !ok {
		return arrays, nil
	}
	// Of the user's answers, only those on how text is written apply to b as well.
	r := *f.reading
	r.OnlyB = true
	r.Record = guess.Record{Assume: map[string]string{
		TopicDecimal: f.reading.Assume[TopicDecimal], TopicEncoding: f.reading.Assume[TopicEncoding],
	}}
	named := f.from.noun() + " " + fault.Quote(path.Base(member.Name))
	sides, err := f.from.rightSides(&r, member)
	if err != nil {
		return nil, fault.New("the %s beside it cannot be read as b: %v", named, err)
	}
	f.reading.Note("The " + named + " is taken as b.")
	for _, g := range r.Guesses {
		f.reading.Note("In the " + named + ", " + g.Text + ".")
	}
	arrays[0].Name = "A"
	b := source.Dense("b", []int{len(sides[0]), len(sides)}, tensor.ColumnMajor, slices.Concat(sides...))
	return append(arrays, b), nil
}

func (c *container) rightSides(r *source.Reading, member archive.Member) ([][]float64, error) {
	f, err := c.open(r, member)
	if err != nil {
		return nil, err
	}
	format, err := f.format()
	if err != nil {
		return nil, err
	}
	return f.rightSides(format)
}
