package sgrapp_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"sgrapp"
)

// survivesJSON checks that the JSON of result has the part, and that it reads back as result.
func survivesJSON[T any](t *testing.T, result T, part string) {
	t.Helper()
	text, err := json.Marshal(result)
	ok(t, err)
	if !strings.Contains(string(text), part) {
		t.Errorf("%s lacks %s", text, part)
	}
	var back T
	ok(t, json.Unmarshal(text, &back))
	// As text, since NaN does not equal itself.
	equal(t, fmt.Sprintf("%+v", back), fmt.Sprintf("%+v", result))
}

func TestANaNIsNullInJSONAndComesBack(t *testing.T) {
	lefts, rights := complete(2, 2)
	counter := newCounter(t, sgrapp.WithWindow(2))
	survivesJSON(t, collect(counter.Feed(lefts, rights, nil, nil)), `"Alpha":null`)
	survivesJSON(t, must(counter.FullInfo()), `"Origin":-9223372036854775808`)

	modelled := newCounter(t, sgrapp.WithWindow(2), sgrapp.WithMethod(sgrapp.MethodSgrapp))
	reports := collect(modelled.Feed(lefts, rights, nil, nil))
	survivesJSON(t, &reports[1], `"Exact":18446744073709551615`)
	survivesJSON(t, must(modelled.Query()), `"Lower":null,"Upper":null`)

	survivesJSON(t, must(newGraph(t).Stats()), `"Clustering":null`)
}

func TestAnInfinityIsTextInJSONAndComesBack(t *testing.T) {
	estimate := sgrapp.Estimate{Lower: math.Inf(-1), Upper: math.Inf(1)}
	survivesJSON(t, estimate, `"Lower":"-Infinity","Upper":"Infinity"`)
}

func TestAResultWithNoNaNHasTheJSONOfAPlainStruct(t *testing.T) {
	type plain sgrapp.Estimate // It has the fields, and none of the methods.
	estimate := sgrapp.Estimate{Value: 1e21, Lower: 0.1, Upper: 3, Exact: sgrapp.Unknown, Basis: 1}
	survivesJSON(t, estimate, string(must(json.Marshal(plain(estimate)))))
}

func TestJSONKeepsAbsentFieldsAndRefusesAWrongType(t *testing.T) {
	stats := sgrapp.Stats{Edges: 4, Clustering: 1}
	ok(t, json.Unmarshal([]byte(`{"Edges":5}`), &stats))
	ok(t, json.Unmarshal([]byte(`null`), &stats))
	equal(t, stats, sgrapp.Stats{Edges: 5, Clustering: 1})
	err := json.Unmarshal([]byte(`{"Clustering":"high"}`), &stats)
	equal(t, strings.Contains(fmt.Sprint(err), "Clustering"), true)
}
