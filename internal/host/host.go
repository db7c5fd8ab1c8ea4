// Package host names what the app needs from a browser. Package web implements it; tests and the prerenderer
// use a stand-in. Every callback runs on the page's one thread, and none runs before its call has returned.
package host

import (
	"io"
	"time"
)

// Page is the browser as the page sees it.
type Page interface {
	// Patch makes the body equal to the markup, and leaves focus, caret and scroll where they are.
	Patch(html string)
	// Focus moves the focus to the element with this id.
	Focus(id string)
	// Select focuses a text field and selects the UTF-16 units from start up to end.
	Select(id string, start, end int)
	// After calls f once, unless it is cancelled first.
	After(d time.Duration, f func()) (cancel func())
	Now() time.Time
	// Matches evaluates a media query.
	Matches(query string) bool

	// Local outlives the tab and is shared between tabs. Session belongs to one tab and survives a reload.
	// A copy of the site in another folder of the same host sees neither.
	Local() Storage
	Session() Storage
	// Database is as lasting and as shared as Local. It has far more room, but takes time to write.
	Database() Database
	// OnStorage adds a function to call when another tab has changed Local or Database.
	OnStorage(f func())
	// Persist asks the browser not to clear Local and Database of its own accord.
	Persist(done func(granted bool))

	// Course is nil unless the page is part of a package for a course system.
	Course() Course
	// SiteFiles gets the files with which the running release starts on any host. Its error is a sentence.
	SiteFiles(done func([]SiteFile, error))

	// Address is the URL of the page without its query and fragment.
	// Fragment is what follows the #, still percent-encoded.
	Address() string
	Fragment() string
	// SetFragment changes the address without a navigation, in a new history entry if push is set.
	SetFragment(fragment string, push bool)
	// OnLeave adds a function to call when the page is hidden, or about to be closed or reloaded.
	OnLeave(f func())
	// OnRelease adds a function to call when a new release of the site has arrived, which Reload would run.
	OnRelease(f func())
	Reload()

	// Framed reports whether the page is in a frame or a sandbox, which may block a download without telling the page.
	Framed() bool
	Download(name, mime string, data []byte)
	// DownloadPNG draws an SVG document and saves the picture.
	DownloadPNG(name, svg string, done func(error))
	Copy(text string, done func(error))
	Print()

	// KeepText makes a file of some text, so that the worker can read it like one that the user chose.
	KeepText(name, text string) File
	// StartWorker starts a worker. Messages sent before it is ready wait for it.
	StartWorker(receive func(message []byte), crashed func(reason string)) Worker
}

// Listener is the app as the browser sees it.
type Listener interface {
	// Handle delivers one DOM event to the handlers on its path, innermost first.
	Handle(path []Event) (preventDefault bool)
	// Resized gives the widths of the elements marked data-measure, by id.
	Resized(widths map[string]float64)
	// Navigated reports that the user changed the fragment, or went back or forward.
	Navigated()
}

// Storage holds strings. Where the browser blocks it, it is empty and Set fails.
type Storage interface {
	Get(key string) (value string, ok bool)
	Set(key, value string) error
	Remove(key string)
	Keys() []string
}

// Database holds strings, which can be read at once. Where the browser blocks it, it is empty and Write fails.
type Database interface {
	// Get returns "" for a key that has no value.
	Get(key string) string
	// Keys lists the keys that begin with a prefix.
	Keys(prefix string) []string
	// Write makes all the changes or none, and calls done when they are on disk. Writes end in the order begun.
	Write(changes []Change, done func(error))
}

// Change gives a key a value. The empty value removes the key.
type Change struct{ Key, Value string }

// Course is the package that the page is part of, and the course system that plays it.
type Course interface {
	// Sheet is the fragment that the package opens.
	Sheet() string
	// Call calls a function of SCORM 1.2's API, such as LMSGetValue. It fails if there is no API, or if that throws.
	Call(function string, args ...string) (string, error)
	// OnClose adds a function to call when the page is closed or left, but not when it is only hidden.
	OnClose(f func())
}

// SiteFile is one of the site's own files.
type SiteFile struct {
	Name string
	Data []byte
}

// Event is a DOM event as one handler sees it.
type Event struct {
	Handler int
	// Value and Checked are those of the field that the event is aimed at. Start and End are its selection.
	Value      string
	Checked    bool
	Start, End int
	Key        string
	// Ctrl is also set by the Command key.
	Shift, Ctrl, Alt bool
	// X and Y place the pointer, in pixels from the top left corner of the handler's element.
	X, Y    float64
	Pressed bool
	// Target is the id of the element that the event is aimed at. InField is set when that is a place to type.
	Target  string
	InField bool
	// Text and Files are what was pasted, dropped or chosen.
	Text  string
	Files []File
	// HasFiles is set while files are dragged, which cannot be had before the drop.
	HasFiles bool
	// Early is set for what was typed into the prerendered page, before the program arrived.
	Early bool
	// PreventDefault is for a handler to set.
	PreventDefault bool
}

// File stands for a file whose bytes only the worker reads. The handle holds until the page is closed.
type File struct {
	Handle string
	Name   string
	Size   int64
}

// Worker is the page's end of a worker.
type Worker interface {
	Send(message []byte)
	// Terminate ends the worker at once. Nothing more is heard from it.
	Terminate()
}

// Port is the browser as the worker sees it.
type Port interface {
	Send(message []byte)
	// Yield lets waiting messages in. Go is not preempted in WebAssembly.
	Yield()
	// Memory is the number of bytes that the worker can count on.
	Memory() int64
	// Open reads a file in place. Each read is a call to the browser, so read in large pieces.
	Open(handle string) (*io.SectionReader, error)
	// Lend gives the page's scripts a long text without its passing through the page's program. An element with
	// data-x-lent set to the handle gets the text as its data-x. Only the last two texts are kept.
	Lend(handle, text string)
	// Download streams a file to the user without its passing through the page's memory.
	Download(name, mime string, write func(io.Writer) error) error
}
