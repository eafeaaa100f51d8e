// Bench does the work of bindings/c/bench.c, and prints the same two lines.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"time"

	"sgrapp"
	"sgrapp/internal/rows"
)

const batch, runs = 4096, 5

type columns struct {
	lefts, rights []uint64
	times         []int64
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func (c *columns) add(left, right uint64, time int64) error {
	c.lefts, c.rights, c.times = append(c.lefts, left), append(c.rights, right), append(c.times, time)
	return nil
}

func (c *columns) pushBatch(counter *sgrapp.Counter, start, end int) {
	_, err := counter.PushEdges(c.lefts[start:end], c.rights[start:end], c.times[start:end])
	check(err)
}

func (c *columns) pushSingly(counter *sgrapp.Counter, start, end int) {
	for i := start; i < end; i++ {
		check(counter.PushEdge(c.lefts[i], c.rights[i], c.times[i]))
	}
}

func bestSeconds(records int, push func(counter *sgrapp.Counter, start, end int)) float64 {
	best := math.Inf(1)
	for range runs {
		counter, err := sgrapp.New()
		check(err)
		began := time.Now()
		for start := 0; start < records; start += batch {
			push(counter, start, min(start+batch, records))
			for _, err := range counter.Reports() {
				check(err)
			}
		}
		best = min(best, time.Since(began).Seconds())
		counter.Close()
	}
	return best
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: bench FILE")
	}
	var stream columns
	check(rows.Each(os.Args[1], stream.add))
	records := len(stream.lefts)
	if records == 0 {
		log.Fatalf("%s: no rows", os.Args[1])
	}
	fmt.Printf("batches: %.0f records/s\n", float64(records)/bestSeconds(records, stream.pushBatch))
	fmt.Printf("single push: %.1f ns\n", 1e9*bestSeconds(records, stream.pushSingly)/float64(records))
}
