// Package static holds the files of the site that are not compiled.
package static

import "embed"

// Files are copied to the root of the site. The stylesheets in css/ are joined, in name order, into app.css.
// The PNG icons are icon.svg with a margin, as a phone may crop them to a circle of four fifths their width.
//
//go:embed *.js *.webmanifest *.svg *.png css/*.css
var Files embed.FS
