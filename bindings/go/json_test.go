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
	survivesJSON(t, sgrapp.VertexStats{Clustering: math.NaN()}, `"Clustering":null`)
	survivesJSON(t, must(newGraph(t).Chance(2, 0)), `"Z":null`)
}

func TestAStructThatEmbedsAnEstimateOrStatsKeepsItsOwnFields(t *testing.T) {
	type shopEstimate struct {
		sgrapp.Estimate
		Shop string
	}
	type shopStats struct {
		sgrapp.Stats
		Shop string
	}
	survivesJSON(t, shopEstimate{Shop: "north"}, `"Shop":"north"`)
	survivesJSON(t, shopStats{Shop: "north"}, `"Shop":"north"`)
}

func TestAnInfinityIsTextInJSONAndComesBack(t *testing.T) {
	report := sgrapp.Report{Lower: math.Inf(-1), Upper: math.Inf(1)}
	survivesJSON(t, report, `"Lower":"-Infinity","Upper":"Infinity"`)
}

func TestAResultWithNoNaNHasTheJSONOfAPlainStruct(t *testing.T) {
	type plain sgrapp.Report // It has the fields, and none of the methods.
	report := sgrapp.Report{Estimate: 1e21, Lower: 0.1, Upper: 3, Exact: sgrapp.Unknown, Basis: 1}
	survivesJSON(t, report, string(must(json.Marshal(plain(report)))))
}

func TestJSONKeepsAbsentFieldsAndRefusesAWrongType(t *testing.T) {
	vertex := sgrapp.VertexStats{Degree: 4, Clustering: 1}
	ok(t, json.Unmarshal([]byte(`{"Degree":5}`), &vertex))
	ok(t, json.Unmarshal([]byte(`null`), &vertex))
	equal(t, vertex, sgrapp.VertexStats{Degree: 5, Clustering: 1})
	err := json.Unmarshal([]byte(`{"Clustering":"high"}`), &vertex)
	equal(t, strings.Contains(fmt.Sprint(err), "Clustering"), true)
}
