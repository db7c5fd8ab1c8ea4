//go:build linux

package memory

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheLeastLimitCounts(t *testing.T) {
	for _, c := range []struct {
		files map[string]string
		bytes int64
		bound string
	}{
		{nil, 9000*1024 + 10, "machine"},
		{map[string]string{"proc/self/limits": "Max data size unlimited unlimited bytes\nMax address space 5000 9000 bytes\n"},
			5000 - 2048 + 100, "ulimit -v"},
		{map[string]string{"proc/self/limits": "Max data size 5000 unlimited bytes\n"}, 5000 - 1024 + 100, "ulimit -d"},
		{map[string]string{
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "max\n",
			"sys/fs/cgroup/a/memory.max":   "7000\n",
			"sys/fs/cgroup/a/memory.stat":  "anon_thp 1\nanon 500\nfile 6000\n",
		}, 7000 - 500 + 10, "container"},
		{map[string]string{
			"proc/self/cgroup":                           "4:cpu,memory:/docker/abc\n1:pids:/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "300\n",
			"sys/fs/cgroup/memory/memory.stat":           "total_rss 400\n",
		}, 0, "container"},
	} {
		root := fstest.MapFS{
			"proc/meminfo":     {Data: []byte("MemTotal: 99999 kB\nMemAvailable: 8000 kB\nSwapFree: 1000 kB\n")},
			"proc/self/status": {Data: []byte("VmSize:\t 2 kB\nVmData:\t 1 kB\n")},
		}
		for name, text := range c.files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if room := available(root, 100, 10); room.Bytes != c.bytes || !strings.Contains(room.Bound, c.bound) {
			t.Errorf("%v: %+v, want %d by %s", c.files, room, c.bytes, c.bound)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := Check(1e15); err == nil || !strings.Contains(err.Error(), "about 1000 TB of memory") {
		t.Errorf("a petabyte gives %v", err)
	}
	if err := Check(2 * AlwaysFits); err != nil {
		t.Error(err)
	}
}
