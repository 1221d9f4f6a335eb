package claims

import "testing"

func TestExactlyThePapersClaimsHaveAGist(t *testing.T) {
	for _, c := range paperClaims() {
		if Gist(c.ID) == "" {
			t.Errorf("%s has none", c.ID)
		}
	}
	if len(gists) != len(paperClaims()) {
		t.Errorf("there are %d gists for %d claims", len(gists), len(paperClaims()))
	}
}
