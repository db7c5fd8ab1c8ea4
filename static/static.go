// Package static holds the files of the site that are written by hand.
package static

import "embed"

// Files are copied to the root of the site. The stylesheets in css/ are joined, in name order, into app.css.
//
//go:embed *.js *.webmanifest css/*.css
var Files embed.FS
