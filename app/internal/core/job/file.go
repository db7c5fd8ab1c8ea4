package job

import (
	"fmt"
	"io"

	"example.com/mtensor/internal/host"
)

// ReadAll reads a whole file, unless it has more than limit bytes. What names such a file in the refusal.
func (e *Env) ReadAll(file host.File, limit int64, what string) ([]byte, error) {
	const megabyte = 1 << 20
	if file.Size > limit {
		return nil, fmt.Errorf("it has %d MB, and %s may have %d", file.Size/megabyte, what, limit/megabyte)
	}
	reader, err := e.Open(file.Handle)
	if err != nil {
		return nil, err
	}
	data := make([]byte, reader.Size())
	_, err = io.ReadFull(reader, data)
	return data, err
}
