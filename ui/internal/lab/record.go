package lab

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"edem/core"
	"edem/ui/internal/record"
)

const recordKind = "edem-lab"

var errDamaged = errors.New("its results are damaged")

// plan is what an experiment was asked to do. The paper's is the zero plan.
type plan struct {
	scenario core.Scenario
	seeds    int
	ranges   []Range
	original core.Scenario // of Pairs
	runs     int           // of a Sensitivity or a Fit
	column   string        // that it measures, if it has a choice
	subject  Subject       // of a Fit
}

func (p *plan) fields() (fields []record.Field) {
	if p.seeds > 0 {
		fields = []record.Field{{"link", p.scenario.Link(-1)}, {"seeds", strconv.Itoa(p.seeds)}}
	} else if p.runs > 0 {
		fields = []record.Field{{"link", p.scenario.Link(-1)}, {"runs", strconv.Itoa(p.runs)}}
	}
	fields = append(fields, record.Field{"column", p.column})
	if p.subject.Target.PerYear() > 0 {
		fields = append(fields, p.subject.fields()...)
	}
	if p.original.Market() != "" {
		fields = append(fields, record.Field{"original", p.original.Link(-1)})
	}
	for i, text := range Texts(p.ranges) {
		fields = append(fields, record.Field{"vary" + strconv.Itoa(i+1), text})
	}
	return fields
}

func planOf(values map[string]string) (p plan, err error) {
	for i, s := range []*core.Scenario{&p.scenario, &p.original} {
		if link := values[[]string{"link", "original"}[i]]; link != "" {
			*s, _, err = core.ParseLink(link)
			if err != nil {
				return p, err
			}
		}
	}
	p.column = values["column"]
	p.seeds, _ = strconv.Atoi(values["seeds"])
	p.runs, _ = strconv.Atoi(values["runs"])
	for i := 1; values["vary"+strconv.Itoa(i)] != ""; i++ {
		key, list, _ := strings.Cut(values["vary"+strconv.Itoa(i)], "=")
		p.ranges = append(p.ranges, Range{key, asDecimals(p.scenario, key, list)})
	}
	p.subject, err = subjectOf(values)
	return p, err
}

var threeDecimals = regexp.MustCompile(`\d+\.\d{3}\b`)

// asDecimals respells values such as 50.000, which format 1 stored as typed and read as 50, and which now have two readings.
func asDecimals(s core.Scenario, key, values string) string {
	p, _ := s.Param(key)
	return threeDecimals.ReplaceAllStringFunc(values, func(value string) string {
		if _, err := p.Parse(value); err != nil {
			return value + "0"
		}
		return value
	})
}

// id is the same for two experiments only if they have one plan.
func (p *plan) id() string { return record.Write(recordKind, p.fields()...) }

// Kept is an experiment as it is stored.
type Kept struct {
	Text  string    // its record
	Total int       // the runs that it takes, or 0 if the record does not say
	At    time.Time // of its latest results, or the zero Time likewise

	id      string
	plan    plan
	results []result
}

// Done returns how many runs' results it has.
func (k Kept) Done() int { return len(k.results) }

// Plan returns what it was run on, what it varies, and for a fit what it is to resemble.
func (k Kept) Plan() (core.Scenario, []Range, Subject) {
	return k.plan.scenario, k.plan.ranges, k.plan.subject
}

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
	return Kept{Total: len(j.order), At: now, id: j.id(), plan: j.plan}.with(results)
}

// with writes the record anew with some results. Each is its run, its length and the bits of its numbers.
func (k Kept) with(results []result) Kept {
	var data []byte
	for _, r := range results {
		data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(data, uint32(r.run)), uint32(len(r.numbers)))
		for _, v := range r.numbers {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
		}
	}
	data = binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	k.results, k.Text = results, record.Write(recordKind, append(k.plan.fields(), record.Field{"total", strconv.Itoa(k.Total)},
		record.Field{"at", k.At.UTC().Format(time.RFC3339)}, record.Field{"results", base64.StdEncoding.EncodeToString(data)})...)
	return k
}

func parse(text string) (k Kept, err error) {
	values, err := record.Read(recordKind, text)
	if err == nil {
		k.plan, err = planOf(values)
	}
	if err == nil {
		k.results, err = decode(values["results"])
	}
	if err != nil {
		return k, err
	}
	k.Text, k.id = text, k.plan.id()
	k.Total, _ = strconv.Atoi(values["total"])
	k.At, _ = time.Parse(time.RFC3339, values["at"])
	return k, nil
}

func decode(text string) (results []result, err error) {
	if text == "" {
		return nil, nil
	}
	data, err := base64.StdEncoding.DecodeString(text)
	last := len(data) - crc32.Size
	if err != nil || last < 0 || crc32.ChecksumIEEE(data[:last]) != binary.LittleEndian.Uint32(data[last:]) {
		return nil, errDamaged
	}
	for data = data[:last]; len(data) >= 8; {
		run, count := int(binary.LittleEndian.Uint32(data)), int(binary.LittleEndian.Uint32(data[4:]))
		data = data[8:]
		if 8*count > len(data) {
			return nil, errDamaged
		}
		numbers := make([]float64, count)
		for i := range numbers {
			numbers[i], data = math.Float64frombits(binary.LittleEndian.Uint64(data)), data[8:]
		}
		results = append(results, result{run, numbers})
	}
	return results, nil
}

// RestoreBand returns the band of a record. Like those below, it waits for Resume if it is not done.
func RestoreBand(text string) (*Band, error) { return restore(text, newBand) }

// RestoreSweep returns the sweep of a record.
func RestoreSweep(text string) (*Sweep, error) { return restore(text, newSweep) }

// RestorePaper returns the reproduction of a record.
func RestorePaper(text string) (*Paper, error) { return restore(text, newPaper) }

// RestoreSensitivity returns the analysis of a record.
func RestoreSensitivity(text string) (*Sensitivity, error) { return restore(text, newSensitivity) }

// RestorePairs returns the pairs of a record.
func RestorePairs(text string) (*Pairs, error) { return restore(text, newPairs) }

// anyJob is any kind of experiment.
type anyJob interface {
	Resume()
	load(results []result) error
}

func start[E anyJob](p plan, prepare func(plan) (E, error)) (E, error) {
	e, err := prepare(p)
	if err == nil {
		e.Resume()
	}
	return e, err
}

func restore[E anyJob](text string, prepare func(plan) (E, error)) (none E, err error) {
	k, err := parse(text)
	if err != nil {
		return none, err
	}
	e, err := prepare(k.plan)
	if err == nil {
		err = e.load(k.results)
	}
	if err != nil {
		return none, err
	}
	return e, nil
}

func (j *Job) load(results []result) error {
	for _, r := range results {
		if r.run >= len(j.order) || j.length != 0 && len(r.numbers) != j.length {
			return errDamaged
		}
		j.take(r)
	}
	j.stopped()
	return nil
}
