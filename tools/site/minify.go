package main

import (
	"path"

	"github.com/evanw/esbuild/pkg/api"

	"edem/tools/must"
)

// minify takes comments and spaces out of scripts and styles, which a plain server sends uncompressed.
func (f files) minify() {
	loaders := map[string]api.Loader{".js": api.LoaderJS, ".css": api.LoaderCSS}
	for name, data := range f {
		loader, known := loaders[path.Ext(name)]
		if !known {
			continue
		}
		result := api.Transform(string(data), api.TransformOptions{Loader: loader, MinifyWhitespace: true, MinifyIdentifiers: true})
		if len(result.Errors) > 0 {
			must.Fail("%s: %s", name, result.Errors[0].Text)
		}
		f[name] = result.Code
	}
}
