package cli

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"example.com/hiersched/model/chart"
)

// A progress is a bar on standard error. It appears after a second, and only on a
// terminal. Its methods are safe for concurrent use.
type progress struct {
	mutex       sync.Mutex
	w           io.Writer
	label       string
	done, total int64
	bar         *progressbar.ProgressBar // nil while nothing is drawn
	stopped     bool
	due         time.Time // when the bar first appears
}

// startProgress starts the clock. Until the first update the bar is a spinner
// beside the label. The caller must call stop.
func startProgress(label string) *progress {
	const delay, interval = time.Second, 100 * time.Millisecond
	p := &progress{w: os.Stderr, label: label, due: time.Now().Add(delay)}
	if isTerminal(os.Stderr) {
		go func() {
			time.Sleep(delay)
			for p.draw() {
				time.Sleep(interval)
			}
		}()
	}
	return p
}

// update sets what the bar shows. It can serve as fuzz.Options.Progress.
func (p *progress) update(label string, done, total int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if label != p.label || total != p.total {
		p.clear()
	}
	p.label, p.done, p.total = label, done, total
}

// aside hides the bar while write runs.
func (p *progress) aside(write func() error) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.clear()
	return write()
}

// notice calls write once the work has taken a second, whether or not there is a terminal. If the work ends
// sooner, write is not called, because the final report gives the same information.
func (p *progress) notice(write func()) {
	time.AfterFunc(time.Until(p.due), func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.clear()
		if !p.stopped {
			write()
		}
	})
}

// stop takes the bar off the screen for good. It may be called again.
func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.clear()
	p.stopped = true
}

// draw draws the bar, and returns false once it has been stopped. It ignores write errors, which are no reason to
// stop the work.
func (p *progress) draw() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stopped {
		return false
	}
	if p.bar == nil {
		total := p.total
		if total <= 1 {
			total = -1 // a spinner
		}
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(p.w),
			progressbar.OptionSetDescription(chart.Printable(p.label)),
			progressbar.OptionSetWidth(min(max(columns(os.Stderr)-len(p.label)-12, 1), 30)),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0), // no goroutine of its own
		)
	}
	// Keep the bar just short of full, because the library cannot clear a full one.
	_ = p.bar.Set64(max(min(p.done, p.total-1), 0))
	_ = p.bar.RenderBlank()
	return true
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
