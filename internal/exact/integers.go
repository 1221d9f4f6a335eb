package exact

// GCD returns the greatest common divisor of a, which must not be negative, and any b.
func GCD(a, b int64) int64 {
	x, y := uint64(a), magnitude(b)
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}

// Sum adds up numbers whose total is known to fit.
func Sum[T int | int64](values []T) (sum T) {
	for _, v := range values {
		sum += v
	}
	return sum
}
