package sgrapp;

/** How a counter estimates. */
public enum Method {
    /** Exact while the graph fits, then sampled, with intervals. */
    AUTO,
    /** The true count, in memory that grows with the graph. */
    EXACT,
    /** The paper's Algorithm 4. */
    SGRAPP,
    /** The paper's Algorithm 5: learns alpha from true counts. */
    SGRAPP_X,
    /** A baseline: recounts its reservoir after thinning it. */
    FLEET1,
    /** A baseline: counts each edge that enters its reservoir. */
    FLEET2,
    /** A baseline: counts each edge that arrives. */
    FLEET3
}
