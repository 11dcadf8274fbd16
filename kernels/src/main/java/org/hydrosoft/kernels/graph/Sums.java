package org.hydrosoft.kernels.graph;

import static org.hydrosoft.kernels.graph.Functions.node;

import org.hydrosoft.trace.Real;

/** Sums over the points of a sweep. A point with no force must add exactly zero: it may or may not be visited. */
public final class Sums {
    private Sums() {}

    public static Real of(Real term) {
        return node(term).graph.sum(node(term));
    }
}
