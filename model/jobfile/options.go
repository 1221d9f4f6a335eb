package jobfile

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Format (--format) is csv, tsv, text, json, jsonl, xlsx or orlib.
	Format string
	// Size (--size) is the number of jobs in each instance of an OR-Library file.
	// A file name such as wt40.txt implies both the format and the size.
	Size int
	// Instance (--instance) picks one instance of the file, counting from 1.
	Instance int
	// Levels (--levels) derives that many levels from the weights. The m distinct
	// weights are ranked from the heaviest, r = 0…m−1; the level is 1 + ⌊r·Levels/m⌋.
	Levels int
	// Columns (--columns) says which column is which: "p=Hours,d=Ship by,level=4",
	// by name or by number from 1, or "id,p,d,-,level" for all columns in order.
	Columns string
	// Sheet (--sheet) picks a sheet of a workbook, by name or by number from 1.
	Sheet string
	// Encoding (--encoding) names the character set, such as windows-1251.
	Encoding string
	// Delimiter (--delimiter) is the character between cells, or "tab" or "space".
	Delimiter string
	// Decimal (--decimal) is the decimal mark: "." or ",".
	Decimal string
}
