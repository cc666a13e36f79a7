package main

import (
	"cmp"
	"fmt"
	"net"
	"net/http"
	"time"

	"edem/tools/must"
)

// serve serves dir on the loopback address until the process ends. Port 0 prefers 8080, because
// a browser keeps saved work by address.
func serve(dir string, port int) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", cmp.Or(port, 8080)))
	if err != nil && port == 0 {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	must.Do(err)
	fmt.Printf("EDEM is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())

	site := http.FileServer(http.Dir(dir))
	server := http.Server{
		ReadHeaderTimeout: 10 * time.Second,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "no-cache") // a rebuild shows on the next reload
			site.ServeHTTP(w, r)
		}),
	}
	must.Do(server.Serve(listener))
}
