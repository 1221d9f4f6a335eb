package algorithms

type visited struct{}

func (v *visited) reset()                                  {}
func (s *fewestSearch) revisits(rank int, done int64) bool { return false }
