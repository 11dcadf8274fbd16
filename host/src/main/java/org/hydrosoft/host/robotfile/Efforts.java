package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.Range;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;

/**
 * The most that a group of coupled joints exerts. By virtual work, an effort on a joint that moves g times as far as
 * another counts g times on that other. A group is given as each joint's g, starting with the joint whose g is 1.
 */
final class Efforts {
    /** Stands for infinity, which would make NaN where two efforts oppose. No product of a file's numbers is near it. */
    private static final double HUGE = 1e200;

    /** The share by which a limit may differ between its two directions without a warning. */
    private static final double UNEVEN = 0.01;

    static final Range UNLIMITED = new Range(-HUGE, HUGE);

    /** @param name what messages call it */
    record Actuator(Xml element, String name, Range force, double gear) {}

    /**
     * A joint or a fixed tendon, with the actuators on it.
     *
     * @param coefficients the effort on each joint, for a unit of force
     * @param total what the actuators' forces may add up to, before their gears
     */
    record Transmission(Map<String, Double> coefficients, Range total, List<Actuator> actuators) {
        /** With every actuator pulling as hard as it can in one sense. */
        double force(double sense) {
            double sum = 0;
            double geared = 0;
            for (Actuator actuator : actuators) {
                double force = sense * actuator.gear > 0 ? actuator.force.max() : actuator.force.min();
                sum += force;
                geared += force * actuator.gear;
            }
            return total.contains(sum) || sum == 0 || total.equals(UNLIMITED)
                    ? geared
                    : geared / sum * Math.clamp(sum, total.min(), total.max());
        }

        double gearIn(Map<String, Double> group) {
            double gear = coefficients.entrySet().stream()
                    .mapToDouble(term -> term.getValue() * group.getOrDefault(term.getKey(), 0.0))
                    .sum();
            return Math.abs(gear) < Couplings.NEGLIGIBLE ? 0 : gear;
        }
    }

    private record Limit(Xml element, Range range) {}

    private final List<Transmission> transmissions = new ArrayList<>();
    private final Map<String, Limit> limits = new HashMap<>();
    private final Consumer<String> warnings;

    Efforts(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    static Range within(Range range, Range bounds) {
        return new Range(
                Math.clamp(range.min(), bounds.min(), bounds.max()),
                Math.clamp(range.max(), bounds.min(), bounds.max()));
    }

    /** The larger end, or infinity. */
    static double sizeOf(Range range) {
        double size = Math.max(Math.abs(range.min()), Math.abs(range.max()));
        return size > HUGE / 1e50 ? Double.POSITIVE_INFINITY : size;
    }

    void add(Transmission transmission) {
        transmissions.add(transmission);
    }

    /** Bounds the sum of all that acts on a joint. */
    void limit(String joint, Xml element, Range range) {
        if (!range.equals(UNLIMITED) && sizeOf(range) > 0) {
            limits.put(joint, new Limit(element, range));
        }
    }

    /** The first joint with an actuator of its own, or else on an actuated tendon, or else the first of all. */
    String leaderOf(Map<String, Double> group) {
        List<Transmission> driving = driving(group);
        return group.keySet().stream()
                .filter(joint -> requireNonNull(group.get(joint)) != 0)
                .min(Comparator.comparingInt(joint -> driving.stream()
                        .filter(each -> each.coefficients.containsKey(joint))
                        .mapToInt(each -> each.coefficients.size())
                        .min()
                        .orElse(Integer.MAX_VALUE)))
                .orElseThrow();
    }

    /** On the group's first joint, and infinite if nothing limits it. What one number cannot say is warned of. */
    double mostOf(Map<String, Double> group, Xml leader) {
        List<Transmission> driving = driving(group);
        transmissions.stream()
                .filter(each -> each.gearIn(group) == 0 && group.keySet().containsAll(each.coefficients.keySet()))
                .flatMap(each -> each.actuators.stream())
                .forEach(actuator -> warnings.accept(actuator.element.locate(actuator.name
                        + " is left out with its force limit, since its efforts on the coupled joints "
                        + group.keySet() + " cancel: check the signs of 'coef' and 'polycoef'")));
        List<Transmission> acting = driving.isEmpty() ? assumed(group).stream().toList() : driving;
        double back = effort(group, acting, -1);
        double forth = effort(group, acting, 1);
        double most = sizeOf(new Range(Math.min(back, forth), Math.max(back, forth)));
        if (most == Double.POSITIVE_INFINITY) {
            acting.stream()
                    .flatMap(each -> each.actuators.stream())
                    .filter(actuator -> Double.isFinite(sizeOf(actuator.force)))
                    .forEach(actuator -> warnings.accept(actuator.element.locate("the force limit of " + actuator.name
                            + " does not limit joint '" + leaderOf(group)
                            + "', which another actuator drives with none: give that one a 'forcerange' too")));
        } else if (Math.abs(back + forth) > UNEVEN * most) {
            double gear = requireNonNull(group.get(leaderOf(group)));
            warnings.accept(leader.locate("joint '" + leaderOf(group) + "' exerts from "
                    + text(Math.min(back / gear, forth / gear)) + " to " + text(Math.max(back / gear, forth / gear))
                    + ", but a limit is the same both ways, so it is " + text(most / Math.abs(gear))
                    + ": set 'max_effort' if the weaker way matters"));
        }
        return most > 0 ? most : Double.POSITIVE_INFINITY;
    }

    private List<Transmission> driving(Map<String, Double> group) {
        return transmissions.stream().filter(each -> each.gearIn(group) != 0).toList();
    }

    private double effort(Map<String, Double> group, List<Transmission> acting, double sense) {
        Map<String, Double> onJoints = new HashMap<>();
        for (Transmission each : acting) {
            double force = each.force(sense * each.gearIn(group));
            each.coefficients.forEach((joint, coefficient) -> onJoints.merge(joint, coefficient * force, Double::sum));
        }
        return group.entrySet().stream()
                .mapToDouble(joint -> joint.getValue()
                        * Math.clamp(
                                onJoints.getOrDefault(joint.getKey(), 0.0),
                                limitOf(joint.getKey()).min(),
                                limitOf(joint.getKey()).max()))
                .sum();
    }

    private Range limitOf(String joint) {
        Limit limit = limits.get(joint);
        return limit == null ? UNLIMITED : limit.range;
    }

    /** Where the file names no actuator, one drives the first joint; if that has no limit, the weakest that has. */
    private Optional<Transmission> assumed(Map<String, Double> group) {
        ToDoubleFunction<String> own = joint -> sizeOf(limitOf(joint));
        ToDoubleFunction<String> carried =
                joint -> own.applyAsDouble(joint) * Math.abs(requireNonNull(group.get(joint)));
        String first = group.keySet().iterator().next();
        List<String> limited = group.keySet().stream()
                .filter(joint -> limits.containsKey(joint) && carried.applyAsDouble(joint) > 0)
                .sorted(Comparator.comparingDouble(carried))
                .toList();
        if (limited.isEmpty()) {
            return Optional.empty();
        }
        String driven = limited.contains(first) ? first : limited.getFirst();
        // Files repeat the leader's effort on its followers whatever their multipliers, which says nothing new.
        limited.stream()
                .takeWhile(joint -> !joint.equals(driven))
                .filter(joint -> own.applyAsDouble(joint) < own.applyAsDouble(driven))
                .forEach(joint -> warnings.accept(requireNonNull(limits.get(joint))
                        .element
                        .locate("the effort limit of " + text(own.applyAsDouble(joint)) + " on joint '" + joint
                                + "' is not used, since it follows '" + driven + "', whose limit is "
                                + text(own.applyAsDouble(driven)) + ": set 'max_effort' if that is too much")));
        Actuator motor = new Actuator(requireNonNull(limits.get(driven)).element, driven, UNLIMITED, 1);
        return Optional.of(new Transmission(Map.of(driven, 1.0), UNLIMITED, List.of(motor)));
    }

    private static String text(double effort) {
        return Require.text(BigDecimal.valueOf(effort).round(new MathContext(6)).doubleValue());
    }
}
