package jobfile_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"example.com/hiersched/model/jobfile"
)

func ExampleRead() {
	const saved = "Task;Duration (h);Deadline (h);Class;Release\ncut;1,5;4;B;0\nweld;2;3;A;1\n"
	file, err := jobfile.Read(strings.NewReader(saved), "week.csv", jobfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Warnings[0])
	if err := jobfile.WriteCSV(os.Stdout, file.Entries[0].Instance); err != nil {
		log.Fatal(err)
	}
	// Output:
	// release times are not part of the model, so column 5 ("Release") was ignored
	// id,p,d,level
	// cut,1.5,4,2
	// weld,2,3,1
}
