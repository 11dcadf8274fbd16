package org.hydrosoft.mpc;

import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;

/**
 * A way to improve a population of plans. The controller calls it once an iteration and then applies the best
 * candidate that was evaluated. A planner that keeps state of its own between
 * calls overrides {@link #fresh()}.
 */
@FunctionalInterface
public interface Planner {
    /**
     * Runs one iteration: usually sample, evaluate, and move the distribution.
     *
     * @param search the population and its distribution, valid during this call only
     */
    void iterate(Search search);

    /**
     * {@return the planner that one controller is to use} It is asked anew for each controller, reset and warm-up. One
     * without state returns itself.
     */
    default Planner fresh() {
        return this;
    }

    /** {@return the name under which results are reported} */
    default String name() {
        return "custom";
    }

    /** {@return whether it calls {@link Search#refine}, so that a warm-up must compile the derivatives too} */
    default boolean usesGradients() {
        return false;
    }

    /** {@return the names of the built-in planners, the default first} */
    static List<String> names() {
        return builtIn().stream().map(Planner::name).toList();
    }

    /**
     * {@return a built-in planner}
     *
     * @param name one of {@link #names()}
     * @throws InvalidInputException if there is none of that name
     */
    static Planner named(String name) {
        return builtIn().get(names().indexOf(Names.choose("planner", name, names())));
    }

    private static List<Planner> builtIn() {
        return List.of(new CemGradient(), new Cem(), new Mppi(), new PredictiveSampling());
    }
}
