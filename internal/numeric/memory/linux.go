//go:build linux

package memory

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// Available returns the memory that the process can still take: the least that its own limits,
// those of its control groups, and the machine leave.
func Available() Room {
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	return available(os.DirFS("/"), int64(heap.HeapIdle), int64(heap.HeapIdle-heap.HeapReleased))
}

// available reads the limits from /proc and /sys. The heap has free space that the kernel counts as taken:
// idleMapped bytes of address space, of which idleResident are in memory.
func available(root fs.FS, idleMapped, idleResident int64) Room {
	files := system{root}
	room := unlimited
	narrow := func(bytes int64, bound string) {
		if bytes < room.Bytes {
			room = Room{max(bytes, 0), bound}
		}
	}
	const kB = 1024
	for _, limit := range [...]struct{ name, use, bound string }{
		{"Max address space", "VmSize:", "its limit on address space, ulimit -v"},
		{"Max data size", "VmData:", "its limit on data, ulimit -d"},
	} {
		if most, ok := files.number("proc/self/limits", limit.name); ok {
			used, _ := files.number("proc/self/status", limit.use)
			narrow(most-(used*kB-idleMapped), limit.bound)
		}
	}
	for _, g := range files.groups() {
		if most, ok := files.number(path.Join(g.folder, g.limitFile), ""); ok {
			used, _ := files.number(path.Join(g.folder, "memory.stat"), g.useKey)
			narrow(most-max(used-idleResident, 0), "the limit of its container")
		}
	}
	if free, ok := files.number("proc/meminfo", "MemAvailable:"); ok {
		swap, _ := files.number("proc/meminfo", "SwapFree:")
		narrow((free+swap)*kB+idleResident, "what is free on this machine")
	}
	return room
}

// system holds the kernel's files. One that cannot be read sets no limit.
type system struct{ root fs.FS }

func (s system) text(name string) string {
	data, _ := fs.ReadFile(s.root, name)
	return string(data)
}

// number returns the first word after key at the start of a line, if that is a number and not "unlimited" or "max".
func (s system) number(name, key string) (int64, bool) {
	for line := range strings.Lines(s.text(name)) {
		rest, found := strings.CutPrefix(line, key)
		if words := strings.Fields(rest); found && len(words) > 0 {
			n, err := strconv.ParseInt(words[0], 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}

// group is a control group. Its use leaves out the cache of files, which the kernel gives up on demand.
type group struct{ folder, limitFile, useKey string }

// groups lists the control group of the process and all above it, in either version. Inside a container
// only the top one may be there.
func (s system) groups() []group {
	var groups []group
	for line := range strings.Lines(s.text("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3) // a number, the controllers and a path
		var top group
		switch {
		case len(fields) < 3:
			continue
		case fields[1] == "":
			top = group{"sys/fs/cgroup", "memory.max", "anon "}
		case slices.Contains(strings.Split(fields[1], ","), "memory"):
			top = group{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "}
		default:
			continue
		}
		groups = append(groups, top)
		for below := path.Clean("/" + fields[2]); below != "/"; below = path.Dir(below) {
			groups = append(groups, group{top.folder + below, top.limitFile, top.useKey})
		}
	}
	return groups
}
