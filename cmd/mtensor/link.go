package main

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"strings"

	"example.com/mtensor/problem"
)

// maxFragment is the length of the longest fragment that every current browser opens.
const maxFragment = 60_000

var errNoLink = errors.New("the problem is too large for a link; save it in a file, and choose Open file on the page")

// printLink prints the link that opens a problem in the page at an address.
func printLink(w io.Writer, page string, p *problem.Problem) error {
	if max(p.Tensor.Len(), p.Tensor.Dim()) > maxFragment { // each entry and each row takes a character or more
		return errNoLink
	}
	fragment := "#eq=" + url.PathEscape(p.Equations())
	if len(fragment) > maxFragment {
		return errNoLink
	}
	address, _, _ := strings.Cut(page, "#")
	_, err := fmt.Fprintln(w, address+fragment)
	return err
}
