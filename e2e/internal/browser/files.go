package browser

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
)

// TempFile writes a file that lasts as long as the test, and returns its path.
func (p *Tab) TempFile(name string, data []byte) string {
	p.T.Helper()
	path := filepath.Join(p.T.TempDir(), name)
	p.Must(os.WriteFile(path, data, 0o600))
	return path
}

// DenseFile is a .npy file of order 3 with −1 off the diagonal and n² on it, so that b = c² gives x = c.
func DenseFile(n int) []byte {
	description := fmt.Sprintf("{'descr': '<i4', 'fortran_order': False, 'shape': (%d, %d, %d), }", n, n, n)
	header := fmt.Sprintf("%-117s\n", description)
	data := append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), header...)
	entries := bytes.Repeat([]byte{0xff}, 4*n*n*n)
	for i := range n {
		binary.LittleEndian.PutUint32(entries[4*i*(n*n+n+1):], uint32(n*n))
	}
	return append(data, entries...)
}
