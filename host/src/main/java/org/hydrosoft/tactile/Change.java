package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.RealVector;

/**
 * The difference between two {@link Hypothesis hypotheses}.
 *
 * @param unknowns the parameters' logarithms, then each object's shift and turn in world axes about its centre of mass
 * @param memory what the contacts and joints hold, which goes with the unknowns
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Change(double[] unknowns, Memory memory) {
    static Change sum(List<Change> changes, RealVector weights) {
        double[] unknowns = new double[changes.getFirst().unknowns.length];
        Memory memory = changes.getFirst().memory.cleared();
        for (int i = 0; i < changes.size(); i++) {
            double weight = weights.getEntry(i);
            if (weight != 0) {
                Change change = changes.get(i);
                Arrays.setAll(unknowns, at -> unknowns[at] + weight * change.unknowns[at]);
                memory = memory.plus((float) weight, change.memory);
            }
        }
        return new Change(unknowns, memory);
    }
}
