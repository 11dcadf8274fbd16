package org.hydrosoft.mpc.contact;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.hydrosoft.Vector3;

/**
 * A contact that was tried in the model.
 *
 * @param points where the bodies would touch
 * @param entry postures from one that is clear of the objects to the one at which the manoeuvre begins
 * @param gain the fall of the {@linkplain Aim#level level}
 * @param travel about how many steps the way there takes
 * @param steps how many it takes from there
 * @param script what was tried
 */
record Proposal(
        List<Vector3> points,
        List<Posture> entry,
        double gain,
        double travel,
        double steps,
        Rehearsals.Script script,
        Supplier<Manoeuvre> manoeuvre) {
    static final Comparator<Proposal> BEST_FIRST = Comparator.comparingDouble(proposal -> -proposal.rate());

    double rate() {
        return gain / (travel + steps);
    }

    Proposal withTravel(double known) {
        return new Proposal(points, entry, gain, known, steps, script, manoeuvre);
    }
}
