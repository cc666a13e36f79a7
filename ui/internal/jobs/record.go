package jobs

import (
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"time"

	"edem/core"
	"edem/internal/study"
	"edem/ui/internal/record"
)

const recordKind = "edem-lab"

// linkOf stands for a plan's scenario in the store, as a link is short and remembers its preset.
func linkOf(p study.Plan) string {
	if p.Scenario.Market() == "" {
		return ""
	}
	return p.Scenario.Link(-1)
}

// idOf is the same for two experiments only if they have one plan.
func idOf(p study.Plan) string {
	id := []string{linkOf(p)}
	for _, field := range p.Fields {
		if text := p.Text(field.Key); text != "" {
			id = append(id, field.Key+"="+text)
		}
	}
	slices.Sort(id)
	return strings.Join(id, "\n")
}

// Kept is an experiment as it is stored.
type Kept struct {
	Text  string // its record
	Plan  study.Plan
	Total int       // the runs that it takes, or 0 if the record does not say
	At    time.Time // of its latest results, or the zero Time likewise

	id       string
	migrated bool
	results  []result
}

// Record returns its Text.
func (k Kept) Record() string { return k.Text }

// Done returns how many runs' results it has.
func (k Kept) Done() int { return len(k.results) }

func (k Kept) empty() bool { return k.Done() == 0 }

func (k Kept) samePlan(other Kept) bool { return k.id == other.id }

// Kept returns the experiment with as many results as fit in about so many bytes.
func (j *Job) Kept(room int, now time.Time) Kept {
	var results []result
	size := 0
	for _, run := range j.order {
		if j.numbers[run] == nil {
			continue
		}
		size += 8 + 8*len(j.numbers[run])
		if base64.StdEncoding.EncodedLen(size) > room {
			break
		}
		results = append(results, result{run, j.numbers[run]})
	}
	_, total := j.Runs()
	return Kept{Plan: j.Plan, Total: total, At: now, id: j.id}.with(results)
}

// with writes the record anew with some results. Each is its run, its length and the bits of its numbers.
func (k Kept) with(results []result) Kept {
	var data []byte
	for _, r := range results {
		data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(data, uint32(r.run)), uint32(len(r.numbers)))
		data, _ = binary.Append(data, binary.LittleEndian, r.numbers) // float64s have a size
	}
	data = binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	k.results, k.Text = results, record.Write(recordKind, []record.Field{
		{"link", linkOf(k.Plan)}, {"plan", string(study.Plan{Kind: k.Plan.Kind, Fields: k.Plan.Fields}.TOML())},
		{"total", strconv.Itoa(k.Total)}, {"at", k.At.UTC().Format(time.RFC3339)}, {"results", base64.StdEncoding.EncodeToString(data)},
	}...)
	return k
}

func parse(kind, text string) (k Kept, err error) {
	values, err := record.Read(recordKind, text)
	if err != nil {
		return k, err
	}
	k.Plan, _ = study.Parse("", []byte(values["plan"])) // which has no scenario
	if link := values["link"]; link != "" {
		k.Plan.Scenario, _, err = core.ParseLink(link)
	}
	if err == nil {
		k.results, err = decode(values["results"])
	}
	if err == nil && k.Plan.Kind == "" {
		err = k.fromFormat1(kind, values)
	}
	k.Text, k.id = text, idOf(k.Plan)
	k.Total, _ = strconv.Atoi(values["total"])
	k.At, _ = time.Parse(time.RFC3339, values["at"])
	return k, err
}

func decode(text string) (results []result, err error) {
	if text == "" {
		return nil, nil
	}
	data, err := base64.StdEncoding.DecodeString(text)
	last := len(data) - crc32.Size
	if err != nil || last < 0 || crc32.ChecksumIEEE(data[:last]) != binary.LittleEndian.Uint32(data[last:]) {
		return nil, study.ErrDamaged
	}
	for data = data[:last]; len(data) >= 8; {
		run, count := int(binary.LittleEndian.Uint32(data)), int(binary.LittleEndian.Uint32(data[4:]))
		data = data[8:]
		if 8*count > len(data) {
			return nil, study.ErrDamaged
		}
		numbers := make([]float64, count)
		size, _ := binary.Decode(data, binary.LittleEndian, numbers) // there are enough
		results, data = append(results, result{run, numbers}), data[size:]
	}
	return results, nil
}

// Open returns the job of a record, which waits for Resume if it is not done.
func (k Kept) Open() (*Job, error) {
	j, err := Open(k.Plan)
	for i := 0; i < len(k.results) && err == nil; i++ {
		err = j.take(k.results[i])
	}
	if err != nil {
		return nil, err
	}
	j.stopped()
	return j, nil
}
