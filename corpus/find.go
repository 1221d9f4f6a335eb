package corpus

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Find returns the entry whose hash starts with a prefix, in upper or lower case. It is an error if the prefix is
// empty, matches no entry or matches different hashes.
func Find(entries []Entry, hashPrefix string) (Entry, error) {
	hashes := make([]string, len(entries))
	for i, e := range entries {
		hashes[i] = e.Hash()
	}
	hash, err := match(hashes, hashPrefix)
	if err != nil {
		return Entry{}, err
	}
	return entries[slices.Index(hashes, hash)], nil
}

// match returns the one hash that starts with a prefix.
func match(hashes []string, prefix string) (string, error) {
	if prefix == "" {
		return "", errors.New("the hash is empty; give at least its first digit")
	}
	var matches []string
	for _, hash := range hashes {
		if strings.HasPrefix(hash, strings.ToLower(prefix)) {
			matches = append(matches, hash)
		}
	}
	slices.Sort(matches)
	matches = slices.Compact(matches)
	switch len(matches) {
	case 0:
		return "", fmt.Errorf("no entry has a hash that starts with %q", prefix)
	case 1:
		return matches[0], nil
	}
	return "", fmt.Errorf("%d entries have a hash that starts with %q, such as %s and %s; give more digits", len(matches), prefix, matches[0], matches[1])
}
