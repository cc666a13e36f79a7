package series

import "syscall/js"

// decomposed leaves the work to the browser, as Go's tables for it would add 54 KB to the download.
func decomposed(text string) string {
	return js.Global().Get("String").Get("prototype").Get("normalize").Call("call", text, "NFD").String()
}
