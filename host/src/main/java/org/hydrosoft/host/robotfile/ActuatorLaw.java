package org.hydrosoft.host.robotfile;

import java.util.Set;
import org.hydrosoft.Range;
import org.hydrosoft.host.io.Xml;

/**
 * An MJCF actuator as {@code <general>} has it: force = gain × input + bias. Each other kind is a shortcut that sets
 * some of these over what its class has set. Terms in the velocity are dropped, since a limit is the force at rest.
 */
final class ActuatorLaw {
    static final Set<String> KINDS = Set.of(
            "general",
            "motor",
            "position",
            "velocity",
            "intvelocity",
            "damper",
            "cylinder",
            "muscle",
            "adhesion",
            "pid",
            "orientation",
            "dcmotor");

    /** The constant, and the slope in the length. */
    private final double[] gain = {1, 0};

    private final double[] bias = {0, 0};
    private String gainType = "fixed";
    private String biasType = "none";
    private String dynamics = "none";

    void apply(Xml element) {
        switch (element.tag()) {
            case "general" -> {
                overwrite(gain, element, "gainprm");
                overwrite(bias, element, "biasprm");
                set(element.text("gaintype", gainType), element.text("biastype", biasType));
                dynamics = element.text("dyntype", dynamics);
            }
            case "motor" -> {
                gain[0] = 1;
                set("fixed", "none");
                dynamics = "none";
            }
            case "position", "intvelocity", "pid" -> {
                gain[0] = element.number("kp", gain[0]);
                bias[1] = -gain[0];
                set("fixed", "affine");
                dynamics = element.tag().equals("intvelocity") ? "integrator" : dynamics;
            }
            case "velocity", "damper" -> {
                gain[0] = element.tag().equals("damper") ? 0 : element.number("kv", gain[0]);
                set("fixed", "none");
                dynamics = "none";
            }
            case "cylinder" -> {
                double diameter = element.number("diameter", -1);
                gain[0] = diameter < 0 ? element.number("area", gain[0]) : Math.PI / 4 * diameter * diameter;
                overwrite(bias, element, "bias");
                set("fixed", "affine");
                dynamics = "filter";
            }
            default -> set(element.tag(), element.tag());
        }
    }

    /** False for muscles, DC motors, plugins and the user's own code. */
    boolean isKnown() {
        return gainType.matches("fixed|affine")
                && biasType.matches("none|affine")
                && dynamics.matches("none|integrator|filter|filterexact");
    }

    /** A servo's force grows with its error, so the range of its target is no limit on it. */
    Range force(Range control, Range activation) {
        boolean isAffine = biasType.equals("affine");
        if (!isKnown() || (isAffine && bias[1] != 0) || (gainType.equals("affine") && gain[1] != 0)) {
            return Efforts.UNLIMITED;
        }
        Range input = switch (dynamics) {
            case "none" -> control;
            case "integrator" -> activation;
            default -> Efforts.within(control, activation);
        };
        double one = gain[0] * input.min() + (isAffine ? bias[0] : 0);
        double other = gain[0] * input.max() + (isAffine ? bias[0] : 0);
        return Efforts.within(new Range(Math.min(one, other), Math.max(one, other)), Efforts.UNLIMITED);
    }

    private void set(String newGainType, String newBiasType) {
        gainType = newGainType;
        biasType = newBiasType;
    }

    private static void overwrite(double[] terms, Xml element, String name) {
        if (element.has(name)) {
            double[] given = element.list(name);
            System.arraycopy(given, 0, terms, 0, Math.min(given.length, terms.length));
        }
    }
}
