// Command site builds the static site and can serve it. Run it from the repository's root.
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"

	"edem/internal/version"
	"edem/tools/must"
)

func main() {
	defer must.Report("site")
	out := flag.String("out", "dist/site", "the folder to write")
	name := flag.String("version", version.Version, "the name of this build")
	address := flag.String("url", os.Getenv("EDEM_URL"), "where the site will be published, which preview cards need")
	serving := flag.Bool("serve", false, "then serve the site on 127.0.0.1")
	port := flag.Int("port", 0, "the port to serve on; 0 takes 8080, or any that is free")
	flag.Parse()

	fmt.Fprintln(os.Stderr, "Building the site; the first time takes a minute or two.")
	if *address != "" {
		*address = strings.TrimSuffix(*address, "/") + "/"
	}
	build(*out, release{Version: *name, URL: *address})
	if *serving {
		serve(*out, *port)
	}
}
