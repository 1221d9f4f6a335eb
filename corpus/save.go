package corpus

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/hiersched/internal/atomicfile"
)

// Path returns where the corpus in dir keeps an entry, whether or not it has it.
func Path(dir string, e Entry) string { return filepath.Join(dir, e.Hash()+extension) }

// Save adds an entry to the corpus in dir, which it creates if need be, and returns
// the entry's path. If the corpus has the same claim, kind and case already, that
// file stays as it is and added is false.
//
// Save never overwrites: a damaged file in the way is a [*DamagedError], and another
// case with the same hash is an error too. Any number of goroutines and processes
// may use one corpus at once.
func Save(dir string, e Entry) (path string, added bool, err error) {
	data, err := e.file()
	if err != nil {
		return "", false, fmt.Errorf("cannot save the entry: %w", err)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", false, fmt.Errorf("cannot create the corpus %q: %w", dir, err)
	}
	path = Path(dir, e)
	// Check whether the file exists before writing, so that saving a known entry works in a read-only corpus.
	if _, err := os.Lstat(path); err != nil {
		switch err := atomicfile.Create(path, data); {
		case err == nil:
			return path, true, nil
		case !errors.Is(err, fs.ErrExist):
			return "", false, err
		}
	}
	stored, err := read(os.DirFS(dir), dir, e.Hash())
	if err == nil {
		err = collision(path, stored, e)
	}
	if err != nil {
		return "", false, err
	}
	return path, false, nil
}

// Accept marks an entry in dir as a known finding, and returns it. The entry is chosen by a prefix of its hash, as
// in [Find]. Damage to other files in dir does not matter. The entry gets the pending baseline from [Offer], if
// there is one.
func Accept(dir, hashPrefix string) (Entry, error) { return setAccepted(dir, hashPrefix, true) }

// Reopen undoes [Accept], so that the entry fails a regression check again.
func Reopen(dir, hashPrefix string) (Entry, error) { return setAccepted(dir, hashPrefix, false) }

func setAccepted(dir, hashPrefix string, accepted bool) (Entry, error) {
	hashes, err := list(os.DirFS(dir), dir)
	if err != nil {
		return Entry{}, err
	}
	hash, err := match(hashes, hashPrefix)
	if err != nil {
		return Entry{}, fmt.Errorf("%s: %w", dir, err)
	}
	e, err := modify(dir, hash, func(stored *Entry) error {
		stored.Accepted = accepted
		return takeOffer(dir, stored)
	})
	if err != nil {
		return Entry{}, err
	}
	withdrawn := e
	withdrawn.Origin.Search = ""
	return e, Offer(dir, withdrawn)
}

// Update sets the Finding and Origin of a stored entry to those of e, which has the same claim, kind and case. It
// never changes Accepted, even if [Accept] runs concurrently. If there is no such entry, the error matches
// [fs.ErrNotExist].
func Update(dir string, e Entry) error {
	path := Path(dir, e)
	if _, err := os.Lstat(path); err != nil {
		return fmt.Errorf("cannot update %s: %w", path, withoutPath(err))
	}
	_, err := modify(dir, e.Hash(), func(stored *Entry) error {
		if err := collision(path, *stored, e); err != nil {
			return err
		}
		e.Accepted = stored.Accepted
		*stored = e
		return nil
	})
	return err
}

// modify applies a change to a stored entry. If that makes no difference, it takes
// no lock and writes nothing.
func modify(dir, hash string, change func(*Entry) error) (Entry, error) {
	e, data, err := changed(dir, hash, change)
	if err != nil || data == nil {
		return e, err
	}
	unlock, err := atomicfile.Lock(dir)
	if err != nil {
		return Entry{}, fmt.Errorf("cannot lock the corpus %q: %w", dir, err)
	}
	defer unlock()
	// Someone else may have written while we waited.
	if e, data, err = changed(dir, hash, change); err != nil || data == nil {
		return e, err
	}
	if err := atomicfile.Write(Path(dir, e), data); err != nil {
		return Entry{}, err
	}
	return e, nil
}

// changed reads a stored entry and applies a change to it in memory. It returns the new file content too, or nil
// if that is the same as before.
func changed(dir, hash string, change func(*Entry) error) (e Entry, data []byte, err error) {
	if e, err = read(os.DirFS(dir), dir, hash); err != nil {
		return Entry{}, nil, err
	}
	before, err := e.encode()
	if err != nil {
		return Entry{}, nil, err
	}
	if err := change(&e); err != nil {
		return Entry{}, nil, err
	}
	if data, err = e.file(); err != nil {
		return Entry{}, nil, fmt.Errorf("cannot update %s: %w", Path(dir, e), err)
	}
	if bytes.Equal(before, data) {
		return e, nil, nil
	}
	return e, data, nil
}

// file returns the content of the entry's file, having made sure that it reads back.
func (e Entry) file() ([]byte, error) {
	data, err := e.encode()
	if err != nil {
		return nil, err
	}
	if _, err := decode(data); err != nil {
		return nil, err
	}
	return data, nil
}

// collision returns an error if two entries with the same hash have different cases.
func collision(path string, stored, e Entry) error {
	if stored.key().equal(e.key()) {
		return nil
	}
	return fmt.Errorf("%s holds a different case with the same hash; rename a job, or use another corpus", path)
}
