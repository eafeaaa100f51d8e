package sgrapp;

/** A side of the graph. */
public enum Side {
    /** The paper's i. */
    LEFT,
    /** The paper's j. */
    RIGHT
}
