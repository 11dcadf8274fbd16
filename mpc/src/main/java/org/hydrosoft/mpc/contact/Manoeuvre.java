package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;

/** Something that the bodies do over many control steps, with feedback. */
interface Manoeuvre {
    /**
     * The coming actions, of which the first is taken to be applied, or none once it is over.
     *
     * @param late whether there is no time left to improve them
     */
    List<float[]> advance(State state, float[] previous, Aim aim, BooleanSupplier late);

    Plan.Phase phase();
}
