package sgrapp

// #include <sgrapp_dense.h>
import "C"

// VertexStats are the figures of one vertex.
type VertexStats struct {
	ID          uint64
	Butterflies uint64 // That it is in.
	Degree      uint64

	// Clustering is the share of the paths of three edges, with their middle edge at this vertex,
	// that a fourth edge closes. It is NaN if there is no such path.
	Clustering float64

	// Estimate is its butterflies in the whole stream. It equals Butterflies, unless the graph is
	// a sample from [Counter.KeptGraph]. It is then unbiased, but rough if Butterflies is small.
	Estimate float64
}

// Vertices is [Graph.VertexSupport] with more figures for each vertex.
func (g *Graph) Vertices(side Side, top int) ([]VertexStats, error) {
	var ids, butterflies, degrees []uint64
	var clusterings, estimates []float64
	err := g.table(top, func(p *C.sgrapp_graph, rows C.size_t, count *C.size_t) C.sgrapp_status {
		ids, butterflies, degrees = make([]uint64, rows), make([]uint64, rows), make([]uint64, rows)
		clusterings, estimates = make([]float64, rows), make([]float64, rows)
		return C.sgrapp_graph_vertices(p, C.sgrapp_side(side), cIDs(ids), cIDs(butterflies),
			cIDs(degrees), cFloats(clusterings), cFloats(estimates), rows, count)
	})
	if err != nil {
		return nil, err
	}
	vertices := make([]VertexStats, len(ids))
	for i := range vertices {
		vertices[i] = VertexStats{ids[i], butterflies[i], degrees[i], clusterings[i], estimates[i]}
	}
	return vertices, nil
}
