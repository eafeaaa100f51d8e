// Package rows reads a file of `left right time` rows, for the example and the benchmark.
package rows

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Each calls take with each row in turn, up to the first error. Blank lines are skipped.
func Each(path string, take func(left, right uint64, time int64) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewScanner(file)
	for number := 1; lines.Scan(); number++ {
		if err := parse(strings.Fields(lines.Text()), take); err != nil {
			return fmt.Errorf("%s:%d: %w", path, number, err)
		}
	}
	return lines.Err()
}

func parse(fields []string, take func(left, right uint64, time int64) error) error {
	if len(fields) == 0 {
		return nil
	}
	if len(fields) != 3 {
		return fmt.Errorf("expected `left right time`, not %d fields", len(fields))
	}
	left, leftErr := strconv.ParseUint(fields[0], 10, 64)
	right, rightErr := strconv.ParseUint(fields[1], 10, 64)
	time, timeErr := strconv.ParseInt(fields[2], 10, 64)
	if err := cmp.Or(leftErr, rightErr, timeErr); err != nil {
		return fmt.Errorf("expected `left right time`: %w", err)
	}
	return take(left, right, time)
}
