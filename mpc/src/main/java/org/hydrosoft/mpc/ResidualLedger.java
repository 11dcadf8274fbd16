package org.hydrosoft.mpc;

import java.util.Arrays;

/**
 * The residuals of the candidates that were evaluated since the search last chose among them. A candidate is found by
 * its cost, which is all that ranking and descent carry along, so that a plan's residual takes no further rollout.
 */
final class ResidualLedger {
    private float[] costsAndResiduals = new float[256];
    private int size;

    /** Notes a candidate's cost, and the worst residual of its draws. */
    void add(float cost, float[] residuals, int from, int draws) {
        float worst = 0;
        for (int draw = from; draw < from + draws; draw++) {
            worst = Math.max(worst, residuals[draw]);
        }
        if (size == costsAndResiduals.length) {
            costsAndResiduals = Arrays.copyOf(costsAndResiduals, 2 * size);
        }
        costsAndResiduals[size++] = cost;
        costsAndResiduals[size++] = worst;
    }

    /** Of several candidates with this cost, the first, which is the one that wins a tie. */
    float residualAt(float cost) {
        for (int at = 0; at < size; at += 2) {
            if (costsAndResiduals[at] == cost) {
                return costsAndResiduals[at + 1];
            }
        }
        throw new IllegalStateException("no candidate was evaluated at a cost of " + cost);
    }

    void clear() {
        size = 0;
    }
}
