package campaign_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/campaign"
)

func Example() {
	dir, err := os.MkdirTemp("", "campaign")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if err := coverBox(context.Background(), dir); err != nil {
		fmt.Println(err)
	}
	// Output:
	// [shards 0,2,3 are missing]
	// reference-lex-tardiness passed 2470
}

func coverBox(ctx context.Context, dir string) error {
	c, err := campaign.Create(ctx, dir, campaign.Plan{
		Shards: 4,
		Claims: []string{"reference-lex-tardiness"},
		Box:    fuzz.Box{Jobs: 3, Length: 3, Due: 3, Levels: 2},
	})
	if err != nil {
		return err
	}
	if err := c.Run(ctx, campaign.RunOptions{Shards: []int{1}}); err != nil {
		return err
	}
	status, err := c.Status()
	if err != nil {
		return err
	}
	fmt.Println(status.Problems)

	if err := c.Run(ctx, campaign.RunOptions{}); err != nil {
		return err
	}
	results, _, err := c.Merge(ctx, "")
	for _, r := range results {
		fmt.Println(r.Claim, r.Verdict, r.Covered)
	}
	return err
}
