package sgrapp;

/** What makes one {@link VertexPair} better than another. */
public enum Rank {
    /** Its {@link VertexPair#shared}. */
    SHARED,
    /** Its {@link VertexPair#jaccard}. */
    JACCARD,
    /** Its {@link VertexPair#cosine}. */
    COSINE
}
