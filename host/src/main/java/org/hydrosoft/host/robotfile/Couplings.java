package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;
import org.jspecify.annotations.Nullable;

/** Which joints follow which, by URDF's mimics and MJCF's equalities. */
final class Couplings {
    /** Less than this of a coefficient, or of a metre or radian, is what rounding leaves of terms that cancel. */
    static final double NEGLIGIBLE = 1e-9;

    /** The follower's position is the gear times the leader's, plus the offset. With no leader it stays at the offset. */
    record Mimic(Xml element, @Nullable String leader, double gear, double offset) {}

    /** The joints' positions, each times its coefficient, add up to the sum. The first joint is the one to follow. */
    record Equation(Xml element, Map<String, Double> coefficients, double sum) {}

    private final Map<String, Mimic> mimics = new HashMap<>();

    Set<String> followers() {
        return Set.copyOf(mimics.keySet());
    }

    void add(String follower, Mimic mimic) {
        mimics.put(follower, mimic);
    }

    /** An equation of three joints must wait for the others, which may leave it with two. */
    void solve(List<Equation> equations) {
        List<Equation> open = new ArrayList<>(equations);
        while (!open.isEmpty()) {
            if (!open.removeIf(this::eliminate)) {
                throw open.getFirst()
                        .element
                        .error("an equality between more than two joints that move freely is not supported");
            }
        }
    }

    /** A joint's position in terms of one that follows no other. */
    Mimic resolve(String joint, Xml referrer) {
        Mimic drive = new Mimic(referrer, joint, 1, 0);
        for (int steps = 0; mimics.containsKey(drive.leader); steps++) {
            Mimic next = requireNonNull(mimics.get(drive.leader));
            if (steps > mimics.size()) {
                throw next.element.error("joint '" + drive.leader + "' is on a cycle of joints that mimic each other");
            }
            drive = new Mimic(
                    next.element, next.leader, drive.gear * next.gear, drive.gear * next.offset + drive.offset);
            if (Math.abs(drive.gear) + Math.abs(drive.offset) > Require.LARGEST_LENGTH) {
                throw next.element.error("the multiplier or the offset is absurdly large");
            }
        }
        return drive;
    }

    /** The same equation between joints that follow no other. */
    Equation reduced(Equation equation) {
        Map<String, Double> coefficients = new LinkedHashMap<>();
        double sum = equation.sum;
        for (Map.Entry<String, Double> term : equation.coefficients.entrySet()) {
            Mimic drive = resolve(term.getKey(), equation.element);
            sum -= term.getValue() * drive.offset;
            if (drive.leader != null) {
                coefficients.merge(drive.leader, term.getValue() * drive.gear, Double::sum);
            }
        }
        coefficients.values().removeIf(coefficient -> Math.abs(coefficient) < NEGLIGIBLE);
        return new Equation(equation.element, coefficients, sum);
    }

    private boolean eliminate(Equation given) {
        Equation equation = reduced(given);
        List<Map.Entry<String, Double>> terms = List.copyOf(equation.coefficients.entrySet());
        if (terms.isEmpty() && Math.abs(equation.sum) > NEGLIGIBLE) {
            throw given.element.error("this equality contradicts the others");
        }
        if (terms.size() == 1 || terms.size() == 2) {
            double own = terms.getFirst().getValue();
            add(
                    terms.getFirst().getKey(),
                    new Mimic(
                            given.element,
                            terms.size() == 1 ? null : terms.getLast().getKey(),
                            -terms.getLast().getValue() / own,
                            equation.sum / own));
        }
        return terms.size() <= 2;
    }
}
