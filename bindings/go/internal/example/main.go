// Example prints the butterflies in a file of `left right time` rows.
package main

import (
	"fmt"
	"log"
	"os"

	"sgrapp"
	"sgrapp/internal/rows"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: example FILE")
	}
	counter, err := sgrapp.New()
	if err != nil {
		log.Fatal(err)
	}
	defer counter.Close()
	if err := rows.Each(os.Args[1], counter.PushEdge); err != nil {
		log.Fatal(err)
	}
	total, err := counter.Query()
	switch {
	case err != nil:
		log.Fatal(err)
	case total.Basis == sgrapp.BasisExact:
		fmt.Println(total.Exact)
	default:
		fmt.Printf("%.0f\n", total.Value)
	}
}
