// Package released keeps, in its folders, the Go examples of the first release. Programs written against
// that release must keep working, so their code is never edited. Only a printed link's format number is.
package released
