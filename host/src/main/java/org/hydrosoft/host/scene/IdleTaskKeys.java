package org.hydrosoft.host.scene;

import java.util.stream.Stream;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.model.Model;

/** Finds the keys of {@code planner}, {@code plant} and {@code goals} that have no effect. Whoever reads those checks their values. */
record IdleTaskKeys(Scene scene, IdleKeys idle) {
    private static final String GRADIENT_METHOD = "cem-gradient";

    void find(Setting root) {
        try {
            planner(root.get("planner"));
            robust(root.get("planner"));
            plant(root.get("plant"));
            draws(root.get("goals"));
            draws(root.get("goals").get("starts"));
        } catch (InvalidInputException malformed) {
            // A scene opens whatever these sections hold, and a task refuses them with the cause.
        }
    }

    static boolean hasSmoothPlant(Setting root) {
        Setting plant = root.get("plant");
        return plant.isMap()
                && Stream.of(ContactLaw.values())
                        .filter(IdleSceneKeys::isSmooth)
                        .anyMatch(law -> is(plant.get("model"), Names.of(law)));
    }

    private static boolean is(Setting setting, String word) {
        return setting.isPresent()
                && !setting.isMap()
                && !setting.isList()
                && Names.fold(setting.text()).equals(Names.fold(word));
    }

    private void planner(Setting planner) {
        Setting method = planner.get("method");
        boolean refines = !method.isPresent() || is(method, GRADIENT_METHOD);
        idle.warnIf(!is(method, "mppi"), planner, "the file's 'method' is not mppi", "temperature");
        idle.warnIf(
                !refines,
                planner,
                "the file's 'method' is not " + GRADIENT_METHOD,
                "refined",
                "gradient_steps",
                "screening");
        idle.warnIf(
                refines
                        && planner.get("screening").orElse(false, Setting::bool)
                        && (is(planner.get("refined"), "all")
                                || !Model.of(scene).contact().solvesToTolerance()),
                planner,
                "it needs the implicit integrator with 'iterations: auto', and a count for 'refined'",
                "screening");
        idle.warnIf(scene.cost().effort() == 0, planner, "the cost's 'effort' weight is zero", "effort_fade");
        Setting knots = planner.get("knots");
        Setting horizon = planner.get("horizon");
        idle.warnIf(
                knots.isPresent()
                        && (knots.integer() == 1 || (horizon.isPresent() && knots.integer() >= horizon.integer())),
                planner,
                "there is nothing to interpolate unless there are several 'knots', and fewer than the 'horizon' has steps",
                "spline");
    }

    private void robust(Setting planner) {
        Setting robust = planner.get("robust");
        boolean varies = Stream.of("friction", "stiffness", "mass")
                .anyMatch(key -> robust.get(key).isPresent());
        // A controller that adapts takes its draws from what it is unsure of.
        idle.warnIf(
                !varies && !planner.get("adapt").orElse(false, Setting::bool),
                planner,
                "the file has neither 'adapt' nor a range for its 'friction', 'stiffness' or 'mass'",
                "robust");
        idle.warnIf(!is(robust.get("risk"), "cvar"), robust, "'risk' is not cvar", "tail");
        idle.warnIf(is(robust.get("draws"), "1"), robust, "there is only one draw", "risk");
    }

    private void plant(Setting plant) {
        Integrator integrator =
                plant.get("integrator").orElse(Integrator.IMPLICIT, name -> name.choice(Integrator.class));
        idle.warnOfCount(plant.get("iterations"), integrator);
        idle.warnIf(integrator == Integrator.FIXED, plant, IdleKeys.CLAMPED, "mass_factor");
        idle.warnIf(is(plant.get("model"), "pff"), plant, "the law 'pff' has no friction", "friction_factor");
    }

    private void draws(Setting section) {
        boolean moves = section.get("distance").isPresent();
        boolean turns = section.get("degrees").isPresent()
                || section.get("rolling_radius").isPresent();
        idle.warnIf(!moves, section, "there is no 'distance'", "direction", "plane");
        idle.warnIf(!turns, section, "there are no 'degrees'", "axis");
    }
}
