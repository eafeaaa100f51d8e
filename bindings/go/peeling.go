package sgrapp

// #include <sgrapp_dense.h>
import "C"

// VertexTip is a vertex with its tip number. That is the largest k for which it is in a set of
// vertices of its side that each have at least k butterflies within the set.
type VertexTip struct {
	ID  uint64
	Tip uint64
}

// EdgeWing is an edge with its wing number, also called its bitruss number. That is the largest k
// for which it is in a set of edges that each have at least k butterflies within the set.
type EdgeWing struct {
	Left, Right uint64
	Wing        uint64
}

// Tips returns the top vertices of a side, or all of them if top is negative: those with the largest
// tip numbers first, and then by id.
func (g *Graph) Tips(side Side, top int) ([]VertexTip, error) {
	var ids, tips []uint64
	err := g.table(top, func(p *C.sgrapp_graph, rows C.size_t, count *C.size_t) C.sgrapp_status {
		ids, tips = make([]uint64, rows), make([]uint64, rows)
		return C.sgrapp_graph_tips(p, C.sgrapp_side(side), cIDs(ids), cIDs(tips), rows, count)
	})
	if err != nil {
		return nil, err
	}
	vertices := make([]VertexTip, len(ids))
	for i := range vertices {
		vertices[i] = VertexTip{ids[i], tips[i]}
	}
	return vertices, nil
}

// Wings is [Graph.Tips] for edges and their wing numbers. Ties go by left id and then by right id.
func (g *Graph) Wings(top int) ([]EdgeWing, error) {
	var lefts, rights, wings []uint64
	err := g.table(top, func(p *C.sgrapp_graph, rows C.size_t, count *C.size_t) C.sgrapp_status {
		lefts, rights, wings = make([]uint64, rows), make([]uint64, rows), make([]uint64, rows)
		return C.sgrapp_graph_wings(p, cIDs(lefts), cIDs(rights), cIDs(wings), rows, count)
	})
	if err != nil {
		return nil, err
	}
	edges := make([]EdgeWing, len(lefts))
	for i := range edges {
		edges[i] = EdgeWing{lefts[i], rights[i], wings[i]}
	}
	return edges, nil
}
