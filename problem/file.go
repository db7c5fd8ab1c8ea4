package problem

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

// file is input that can be streamed, and perhaps read at any place.
type file struct {
	reading  *source.Reading
	progress func(float64)
	stream   *bufio.Reader
	at       io.ReaderAt // nil for a pipe or compressed data
	size     int64       // −1 if unknown
	reported int64
	text     *source.Text
	held     *io.SectionReader // all of it, if it could not be read at any place and had to be
	from     *container        // the archive or workbook that it is a member of, or nil
	second   *file             // the other file of a hypergraph, or nil
	// foreign says what the file is, if it looks like a program or a printed array of a kind that is not read.
	foreign error
}

func open(r *source.Reading, in io.Reader, progress func(float64)) (*file, error) {
	f := &file{reading: r, progress: progress, size: -1}
	if section := remainder(in); section != nil {
		f.at, f.size = watchedAt{f, section}, section.Size()
		in = io.NewSectionReader(f.at, 0, f.size)
	}
	f.stream = source.Buffered(&watched{reading: r, in: in}, f.size)
	if head, _ := f.stream.Peek(2); string(head) != "\x1f\x8b" {
		return f, nil
	}
	if err := r.Hold(f.inflatedSize(), "the inflated file"); err != nil {
		return nil, err
	}
	inflated, err := gzip.NewReader(f.stream)
	if err != nil {
		return nil, fault.New("the compressed file is damaged: %v", err)
	}
	return &file{reading: r, progress: progress, size: -1,
		stream: source.Buffered(&watched{reading: r, in: inflated, inflated: true}, -1)}, nil
}

// inflatedSize returns the size that gzip states at its end, or 0 if that is out of reach or cannot be true.
// It is kept modulo 2^32, so the data may be longer.
func (f *file) inflatedSize() int64 {
	var end [4]byte
	if f.at == nil {
		return 0
	}
	_, _ = f.at.ReadAt(end[:], f.size-4) // a failure comes again on reading
	if size := int64(binary.LittleEndian.Uint32(end[:])); size <= source.MaxInflation*f.size {
		return size
	}
	return 0
}

// remainder returns what is left of in, if it can be read at any place.
func remainder(in io.Reader) *io.SectionReader {
	seeker, ok := in.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := seeker.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := seeker.Seek(0, io.SeekEnd)
	if err != nil || end <= start {
		return nil
	}
	return io.NewSectionReader(seeker, start, end-start)
}

// whole returns the file for reading at any place, from memory if there is no other way.
func (f *file) whole() (*io.SectionReader, error) {
	if f.at != nil {
		return io.NewSectionReader(f.at, 0, f.size), nil
	}
	if f.held == nil {
		data, err := f.reading.ReadAll(f.stream, 1, "an archive that is piped or compressed")
		if err != nil {
			return nil, err
		}
		f.held = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	return f.held, nil
}

// decoded returns the file as text.
func (f *file) decoded() *source.Text {
	if f.text == nil {
		f.text = source.Decode(f.reading, f.stream, f.size)
	}
	return f.text
}

// watched stops a stream when the context ends, or inflated data passes the limit. It repeats its first error,
// which a look at the head of the file would otherwise swallow.
type watched struct {
	reading  *source.Reading
	in       io.Reader
	inflated bool
	count    int64
	err      error
}

func (w *watched) Read(p []byte) (n int, err error) {
	if w.err == nil {
		w.err = w.reading.Ctx.Err()
	}
	if w.err == nil && w.inflated {
		w.err = w.reading.Hold(w.count, "the inflated file")
	}
	if w.err == nil {
		n, w.err = w.in.Read(p)
		w.count += int64(n)
	}
	return n, w.err
}

// watchedAt reports progress by the bytes read.
type watchedAt struct {
	file *file
	in   io.ReaderAt
}

func (w watchedAt) ReadAt(p []byte, offset int64) (int, error) {
	f := w.file
	if err := f.reading.Ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.in.ReadAt(p, offset)
	f.reported += int64(n)
	if f.progress != nil && f.size > source.HeadSize {
		f.progress(min(1, float64(f.reported)/float64(f.size)))
	}
	return n, err
}
