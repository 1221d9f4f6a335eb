package workbook

import (
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// Bounds on the work of computing formulas.
const (
	maxFormulaLength = 500
	maxSteps         = 2_000_000
	maxDepth         = 1000 // of formulas that wait for later ones
	maxBits          = 512
)

// A calculator computes the formulas of a sheet in exact fractions. It knows the four
// operations and the functions of [apply]. A nil number is one that it cannot compute.
type calculator struct {
	cells        []cell
	pending      map[int]string   // the formulas not yet tried, by cell
	results      map[int]*big.Rat // those tried
	steps, depth int
}

// compute evaluates the formulas whose results are not in the file, which is usual when a script wrote it. It
// reports whether it evaluated any.
func (b *Book) compute(c *content) (computed bool) {
	// Some writers save 0 for every result, and ask for a recalculation on opening.
	stale := b.recalculate && !slices.ContainsFunc(c.formulas, func(f formula) bool { return f.saved && c.cells[f.cell].text != "0" })
	unsaved := slices.DeleteFunc(c.formulas, func(f formula) bool { return f.saved && !stale })
	calc := calculator{cells: c.cells, pending: map[int]string{}, results: map[int]*big.Rat{}}
	for _, f := range unsaved {
		calc.pending[f.cell] = f.text
	}
	for _, f := range unsaved {
		v, cell := calc.value(f.cell), &c.cells[f.cell]
		cell.number = v != nil
		if v == nil {
			cell.text = "=" + f.text
			continue
		}
		cell.text, computed = v.RatString(), true
		if places, exact := v.FloatPrec(); exact && places <= 10 {
			cell.text = v.FloatString(places)
		}
	}
	return computed
}

// value returns the number in a cell.
func (c *calculator) value(i int) *big.Rat {
	if text, waits := c.pending[i]; waits {
		delete(c.pending, i)
		c.results[i] = nil // a circular reference will find this nil
		c.depth++
		if c.depth <= maxDepth && len(text) <= maxFormulaLength {
			e := expression{c, strings.ToUpper(strings.TrimPrefix(text, "="))}
			if v := e.sum(); strings.TrimSpace(e.rest) == "" {
				c.results[i] = v
			}
		}
		c.depth--
	}
	if v, tried := c.results[i]; tried || !c.cells[i].number {
		return v
	}
	return decimal(c.cells[i].text)
}

// decimal returns the number that was typed: the shortest decimal of the same float64.
func decimal(text string) *big.Rat {
	f, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil
	}
	v, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
	return v
}

// within returns the values in a range, and whether it has text, which is left out.
func (c *calculator) within(first, last point) (values []*big.Rat, text bool) {
	from := func(p point) int { return sort.Search(len(c.cells), func(i int) bool { return !c.cells[i].before(p) }) }
	for i := from(first); i < len(c.cells) && !last.before(c.cells[i].point); i++ {
		c.steps++
		if c.steps > maxSteps {
			return []*big.Rat{nil}, false
		}
		cell := c.cells[i]
		_, waits := c.pending[i]
		_, tried := c.results[i]
		switch {
		case cell.column < first.column || cell.column > last.column:
		case waits || tried || cell.number || strings.HasPrefix(cell.text, "#"): // an error spreads
			values = append(values, c.value(i))
		default:
			text = true
		}
	}
	return values, text
}

// An expression is what is left to read of a formula.
type expression struct {
	*calculator
	rest string
}

// take consumes and returns the next character if it is one of those given.
func (e *expression) take(characters string) byte {
	e.rest = strings.TrimSpace(e.rest)
	if e.rest == "" || strings.IndexByte(characters, e.rest[0]) < 0 {
		return 0
	}
	c := e.rest[0]
	e.rest = e.rest[1:]
	return c
}

// word consumes a number, a cell's name or a function's.
func (e *expression) word() string {
	all := strings.TrimSpace(e.rest)
	e.rest = strings.TrimLeft(all, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$.")
	return all[:len(all)-len(e.rest)]
}

func (e *expression) sum() *big.Rat     { return e.chain("+-", e.product) }
func (e *expression) product() *big.Rat { return e.chain("*/", e.factor) }

func (e *expression) chain(operators string, operand func() *big.Rat) *big.Rat {
	v := operand()
	for op := e.take(operators); op != 0; op = e.take(operators) {
		v = operate(op, v, operand())
	}
	return v
}

func operate(op byte, a, b *big.Rat) *big.Rat {
	if a == nil || b == nil || op == '/' && b.Sign() == 0 {
		return nil
	}
	v := new(big.Rat)
	switch op {
	case '+':
		v.Add(a, b)
	case '-':
		v.Sub(a, b)
	case '*':
		v.Mul(a, b)
	case '/':
		v.Quo(a, b)
	}
	if v.Num().BitLen()+v.Denom().BitLen() > maxBits {
		return nil
	}
	return v
}

func (e *expression) factor() *big.Rat {
	if sign := e.take("+-"); sign != 0 {
		return operate(sign, new(big.Rat), e.factor())
	}
	if e.take("(") != 0 {
		if v := e.sum(); e.take(")") != 0 {
			return v
		}
		return nil
	}
	word := e.word()
	if e.take("(") != 0 {
		return apply(word, e.arguments())
	}
	at, err := parsePoint(word)
	if err != nil {
		return decimal(word)
	}
	switch values, text := e.within(at, at); {
	case text:
		return nil
	case values == nil:
		return new(big.Rat)
	default:
		return values[0]
	}
}

// arguments reads up to the closing bracket. A cell or a range gives the numbers in it.
func (e *expression) arguments() (all []*big.Rat) {
	for {
		ahead := *e
		first, err := parsePoint(ahead.word())
		last := first
		if err == nil && ahead.take(":") != 0 {
			last, err = parsePoint(ahead.word())
		}
		end := ahead.take(",)")
		if err == nil && end != 0 && first.row <= last.row && first.column <= last.column {
			values, _ := e.within(first, last)
			all, *e = append(all, values...), ahead
		} else {
			all = append(all, e.sum())
			end = e.take(",)")
		}
		switch end {
		case 0:
			return append(all, nil)
		case ')':
			return all
		}
	}
}

func apply(function string, args []*big.Rat) *big.Rat {
	switch n := len(args); {
	case slices.Contains(args, nil):
	case function == "SUM", function == "AVERAGE":
		total := new(big.Rat)
		for _, v := range args {
			total = operate('+', total, v)
		}
		if function == "SUM" {
			return total
		}
		return operate('/', total, big.NewRat(int64(n), 1))
	case function == "MIN" && n > 0:
		return slices.MinFunc(args, (*big.Rat).Cmp)
	case function == "MAX" && n > 0:
		return slices.MaxFunc(args, (*big.Rat).Cmp)
	case function == "ABS" && n == 1:
		return new(big.Rat).Abs(args[0])
	case function == "INT" && n == 1:
		return new(big.Rat).SetInt(new(big.Int).Div(args[0].Num(), args[0].Denom()))
	case slices.Contains([]string{"ROUND", "ROUNDUP", "ROUNDDOWN"}, function) && n == 2:
		return round(function, args[0], args[1])
	}
	return nil
}

// round rounds the absolute value of v, so rounding up, and rounding a half, both go away from zero.
func round(function string, v, places *big.Rat) *big.Rat {
	step, valid := new(big.Rat), places.IsInt() && places.Num().BitLen() <= 6
	if valid {
		step.SetString("1e" + new(big.Int).Neg(places.Num()).String())
	}
	v = operate('/', v, step)
	if v == nil {
		return nil
	}
	steps, rest := new(big.Int).QuoRem(v.Num(), v.Denom(), new(big.Int))
	if function == "ROUNDUP" && rest.Sign() != 0 || function == "ROUND" && rest.Lsh(rest, 1).CmpAbs(v.Denom()) >= 0 {
		steps.Add(steps, big.NewInt(int64(v.Sign())))
	}
	return operate('*', new(big.Rat).SetInt(steps), step)
}
