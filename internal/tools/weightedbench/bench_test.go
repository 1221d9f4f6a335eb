//go:build unix

package main

import (
	"os/exec"
	"testing"
	"time"
)

func TestPeersAgreeOnASmallInstance(t *testing.T) {
	text := shape{weights: "weak", dueDates: "tight", rows: 12, longest: 50, copies: 3}.draw(1)
	e, ours, err := solveOurs(text, time.Minute)
	if err != nil || !ours.proved {
		t.Fatalf("got %+v, %v", ours, err)
	}
	for peer := range peerArguments {
		t.Run(peer, func(t *testing.T) {
			if _, err := exec.LookPath(peer); err != nil {
				t.Skipf("%s is not on PATH", peer)
			}
			theirs, err := solveByPeer(peer, e, time.Minute)
			if err != nil || !theirs.proved || theirs.value != ours.value {
				t.Errorf("got %+v (%v), and our optimum is %d", theirs, err, ours.value)
			}
		})
	}
}
