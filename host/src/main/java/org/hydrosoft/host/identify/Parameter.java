package org.hydrosoft.host.identify;

import java.util.List;
import org.hydrosoft.ContactLaw;

/** What is fitted, in the simulator's order, with the bounds of the search. */
public enum Parameter {
    NORMAL_STIFFNESS("normal_stiffness", 1, 1e12, "the normal force changes too little: press in and out, further"),
    SHEAR_STIFFNESS(
            "shear_stiffness", 1, 1e12, "there is too little shear short of slip: press, then move a little sideways"),
    FRICTION("friction", 1e-3, 50, "nothing slips, or too little: press, then slide until the force stops rising");

    private final String key;
    private final double least;
    private final double greatest;
    private final String whyUndetermined;

    Parameter(String key, double least, double greatest, String whyUndetermined) {
        this.key = key;
        this.least = least;
        this.greatest = greatest;
        this.whyUndetermined = whyUndetermined;
    }

    /** Those that have an effect under a law. */
    public static List<Parameter> of(ContactLaw law) {
        return switch (law) {
            case PFF -> List.of(NORMAL_STIFFNESS);
            case PF -> List.of(NORMAL_STIFFNESS, FRICTION);
            case NH, NH_SIGMOID, NH_SMOOTH -> List.of(values());
        };
    }

    /** Its name in a scene file. */
    public String key() {
        return key;
    }

    /** What logs that cannot determine it lack, and the remedy. */
    public String whyUndetermined() {
        return whyUndetermined;
    }

    double bounded(double value) {
        return Math.clamp(value, least, greatest);
    }
}
