package store

import (
	"bytes"
	"errors"
	"io"
	"os"
	"testing"

	"edem/internal/study"
)

// FuzzRows reads any record and any rows under it, as resuming and merging do.
func FuzzRows(f *testing.F) {
	const sample = "../cli/testdata/format1/sweep/shard1.csv"
	csv, csvErr := os.ReadFile(sample)
	record, recordErr := os.ReadFile(RecordPath(sample))
	if err := errors.Join(csvErr, recordErr); err != nil {
		f.Fatal(err)
	}
	f.Add(record, csv)
	f.Add(record, bytes.ReplaceAll(bytes.ReplaceAll(csv, []byte(","), []byte(";")), []byte("."), []byte(",")))
	f.Add([]byte("preset='run6'\nprovenance={command='sweep',seeds='1-2',shard='1/1',columns=['seed','x'],types=['whole','real']}"),
		[]byte("seed,x\r\n1,2\n2,"))
	f.Fuzz(func(t *testing.T, text, csv []byte) {
		var work Work
		record, err := study.Parse("record", text)
		if err == nil {
			work, err = OpenWork(record)
		}
		if err == nil && work.Layout().Label != nil {
			if back, err := study.Parse("record", work.Record().TOML()); err != nil || work.Record().Difference(back) != "" {
				t.Fatalf("the record changed on being written (%v):\n%s", err, work.Record().TOML())
			}
			reader := newRunReader("rows", work, bytes.NewReader(csv))
			reader.file = bytes.NewReader(csv)
			if err := reader.each(func(int, []float64) error { return nil }); err != nil && !IsRefusal(err) {
				t.Fatal(err)
			}
			reader = newRunReader("journal", work, bytes.NewReader(csv)) // which is read in place only
			for err == nil {
				_, _, err = reader.next()
			}
			if reader.end > 0 && csv[reader.end-1] != '\n' {
				t.Fatalf("a resume would go on from byte %d, in the middle of a line", reader.end)
			}
		}
		if err != nil && !IsRefusal(err) && !errors.Is(err, io.EOF) && !errors.Is(err, errCut) {
			t.Fatal(err)
		}
	})
}
