package jobs

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"
	"syscall/js"
	"time"

	"edem/internal/study"
)

// A worker that the browser has killed says nothing, so one is given up after so many silent
// seconds. They are counted one by one, so that a suspended tab does not use them all at once.
const (
	silenceAtStart = 30
	silenceAtWork  = 10
)

func cores() int {
	if navigator := js.Global().Get("navigator"); navigator.Truthy() && navigator.Get("hardwareConcurrency").Truthy() {
		return navigator.Get("hardwareConcurrency").Int()
	}
	return 2
}

// engine is the compiled module, or null until a worker has fetched it. Workers that share it share the
// browser's optimised code too. A worker holds the turn while it starts without one, so it is downloaded once.
var (
	engine     = js.Null()
	engineTurn = make(chan struct{}, 1)
)

// living counts the workers that have not been closed.
var living int

// webWorker speaks with site/js/worker.js.
type webWorker struct {
	worker   js.Value
	listener js.Func
	plan     string // until it has been sent
	inbox    []js.Value
	mail     chan struct{} // is sent to when the inbox grows
}

func startWorker(ctx context.Context, plan study.Plan) (_ worker, err error) {
	defer func() {
		if cause := recover(); cause != nil { // JavaScript threw
			err = fmt.Errorf("this browser would not start a Web Worker, which experiments need (%v)", cause)
			if js.Global().Get("origin").String() == "null" {
				err = errors.New("experiments need a Web Worker, which a sandbox without allow-same-origin forbids; " +
					"open the run's link in a tab of its own")
			}
		}
	}()
	w := &webWorker{plan: string(plan.TOML()), mail: make(chan struct{}, 1)}
	w.worker = js.Global().Get("Worker").New(js.Global().Get("edemAssets").String()+"worker.js", map[string]any{"type": "module"})
	living++
	w.listener = js.FuncOf(w.receive)
	for _, handler := range []string{"onmessage", "onmessageerror", "onerror"} {
		w.worker.Set(handler, w.listener)
	}
	ready, err := w.supply(ctx)
	if err == nil && !ready {
		_, err = w.await(ctx, silenceAtStart, func(float64) {})
	}
	if err != nil {
		w.close()
		if check := js.Global().Get("edemOutdated"); check.Truthy() && ctx.Err() == nil {
			check.Invoke() // if a newer release is the cause, the page offers to reload
		}
		return nil, err
	}
	return w, nil
}

// supply gives a new worker the engine or has it fetch one, and reports whether it has said that it is ready.
func (w *webWorker) supply(ctx context.Context) (ready bool, err error) {
	select {
	case engineTurn <- struct{}{}:
		defer func() { <-engineTurn }()
	case <-ctx.Done():
		return false, ctx.Err()
	}
	w.worker.Call("postMessage", map[string]any{"engine": engine})
	if engine.Truthy() {
		return false, nil
	}
	message, err := w.await(ctx, silenceAtStart, func(float64) {})
	if err != nil || !message.Get("engine").Truthy() {
		return err == nil, err
	}
	engine = message.Get("engine")
	return false, nil
}

// receive is called by the browser and must not block.
func (w *webWorker) receive(_ js.Value, args []js.Value) any {
	event := args[0]
	message := event.Get("data")
	if event.Get("type").String() != "message" {
		event.Call("preventDefault")
		message = js.ValueOf(map[string]any{"lost": "its script could not be loaded"})
		if text := event.Get("message"); text.Truthy() {
			message.Set("lost", text)
		} else if forbidden := js.Global().Get("edemForbidden"); forbidden.Truthy() && forbidden.Call("has", "worker-src").Bool() {
			message.Set("refused", "experiments need a Web Worker, which this site's Content-Security-Policy forbids; "+
				"its worker-src must allow 'self'")
			message.Delete("lost")
		}
	}
	w.inbox = append(w.inbox, message)
	select {
	case w.mail <- struct{}{}:
	default:
	}
	return nil
}

// await returns the next message that is not progress, or the error that it stands for.
func (w *webWorker) await(ctx context.Context, patience int, progress func(float64)) (js.Value, error) {
	clock := time.NewTicker(time.Second)
	defer clock.Stop()
	for silent := 0; silent < patience; {
		for ; len(w.inbox) > 0; silent = 0 {
			message := w.inbox[0]
			w.inbox = w.inbox[1:]
			switch {
			case message.Get("lost").Truthy():
				return message, lostError{message.Get("lost").String()}
			case message.Get("refused").Truthy():
				return message, errors.New(message.Get("refused").String())
			case message.Get("progress").IsUndefined():
				return message, nil
			}
			progress(message.Get("progress").Float())
		}
		select {
		case <-ctx.Done():
			return js.Undefined(), ctx.Err()
		case <-clock.C:
			silent++
		case <-w.mail:
		}
	}
	return js.Undefined(), lostError{"it stopped answering"}
}

func (w *webWorker) do(ctx context.Context, runs []task, progress func(float64)) ([][]float64, error) {
	list := make([]any, len(runs))
	for i, t := range runs {
		words := strconv.Itoa(t.run)
		for _, setting := range t.point {
			words += "\n" + setting.Key + "=" + setting.Value
		}
		list[i] = words
	}
	w.worker.Call("postMessage", map[string]any{"plan": w.plan, "runs": list})
	w.plan = ""
	message, err := w.await(ctx, silenceAtWork, progress)
	if err != nil {
		return nil, err
	}
	results := make([][]float64, len(runs))
	for i := range results {
		array := message.Get("results").Index(i)
		data := make([]byte, array.Length())
		js.CopyBytesToGo(data, array)
		results[i] = make([]float64, len(data)/8)
		_, _ = binary.Decode(data, binary.LittleEndian, results[i]) // it has room for just those
	}
	return results, nil
}

func (w *webWorker) close() {
	for _, handler := range []string{"onmessage", "onmessageerror", "onerror"} {
		w.worker.Set(handler, nil)
	}
	w.worker.Call("terminate")
	w.listener.Release()
	living--
}
