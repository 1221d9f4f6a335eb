package fuzz_test

import "testing"

func FuzzLargeGroups(f *testing.F) { aim(f, "large-groups") }
