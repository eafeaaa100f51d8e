package sgrapp;

/** How far to trust an estimate. */
public enum Basis {
    /** The true count. Both bounds equal it. */
    EXACT,
    /** Scaled up from a count of the sample. */
    SAMPLED,
    /** Carried forward from the last count of the sample. */
    EXTRAPOLATED,
    /** The paper's formula. */
    MODELLED
}
