package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"time"

	"edem/tools/must"
)

// entry is a file in an archive.
type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

// Every file bears one date and no owner, or two builds of a release would differ.
var stamp = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// tarGz packs content inside a folder named top.
func tarGz(top string, content []entry) []byte {
	var archive bytes.Buffer
	packed := gzip.NewWriter(&archive)
	w := tar.NewWriter(packed)
	for _, e := range content {
		header := tar.Header{Name: top + "/" + e.name, Mode: int64(e.mode), Size: int64(len(e.data)), ModTime: stamp}
		must.Do(w.WriteHeader(&header))
		must.Get(w.Write(e.data))
	}
	must.Do(w.Close())
	must.Do(packed.Close())
	return archive.Bytes()
}

// zipped is tarGz for Windows.
func zipped(top string, content []entry) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, e := range content {
		header := zip.FileHeader{Name: top + "/" + e.name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(e.mode)
		file := must.Get(w.CreateHeader(&header))
		must.Get(file.Write(e.data))
	}
	must.Do(w.Close())
	return archive.Bytes()
}
