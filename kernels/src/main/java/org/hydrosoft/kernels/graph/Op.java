package org.hydrosoft.kernels.graph;

/** What a node computes. */
public enum Op {
    CONSTANT,
    LOAD,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    /** a b + c. */
    FMA,
    SQRT,
    /** A nearest integer, for magnitudes under 2²². Ties may go either way. */
    ROUND,
    /** 2 to an integer power between −126 and 127. */
    POWER_OF_TWO,
    /**
     * A cell's index, the strides of a row and of a layer, and a constant whose three bits choose a corner: that sample of the
     * current solid's distance grid. Emitters keep within the grid.
     */
    GATHER,
    /**
     * A point's coordinates, a limit, and a constant that says what is asked: the number of the feature in the
     * current solid's table that is nearest the point, negated if the point is behind it. Past the limit it may be a far one.
     */
    NEAREST,
    /** A feature's number, and a constant from 0 to 7: that entry of its record. */
    RECORD,
    /** Its operand, read now: a store that follows cannot change it. */
    COPY,
    LESS,
    AND,
    /** Condition, value when true, value when false. */
    SELECT,
    /** Value, argument, slope: the value, with its derivative stated. Without a slope it is its own derivative. */
    WITH_SLOPE,
    /** A condition that many points fail in every lane. What only its true case needs may be skipped at those; see {@link Branches}. */
    BRANCH,
    /** A sum's total over the points so far, zero at first. */
    RUNNING_TOTAL,
    /** Term, running total, that total with the term added: the term's sum over the points of a sweep. */
    SUM;

    /** Whether it reads the current solid's table. */
    public boolean readsTable() {
        return this == GATHER || this == NEAREST || this == RECORD;
    }

    public boolean isCondition() {
        return this == LESS || this == AND;
    }
}
