package org.hydrosoft.host.robotfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Xml;

/** Reads MJCF's tendons. A fixed one, whose length is a weighted sum of joints' positions, can carry efforts. */
final class MjcfTendons {
    /** Only a fixed tendon has coefficients. */
    record Tendon(Xml element, Map<String, Double> coefficients) {
        String name() {
            return "the tendon " + Names.quote(element.text("name", ""));
        }
    }

    private final List<Tendon> tendons = new ArrayList<>();
    private final SkeletonBuilder builder;

    MjcfTendons(MjcfDocument document, SkeletonBuilder builder) {
        this.builder = builder;
        for (Xml given : document.inSections("tendon")) {
            Xml element = document.withDefaults(given, "tendon", MjcfDocument.MAIN_CLASS);
            Map<String, Double> coefficients = new LinkedHashMap<>();
            element.all("joint")
                    .forEach(
                            joint -> coefficients.merge(joint.text("joint", ""), joint.number("coef", 1), Double::sum));
            boolean isWhole = builder.joints().keySet().containsAll(coefficients.keySet());
            Tendon tendon = new Tendon(element, isWhole ? coefficients : Map.of());
            if (document.isLimited(element, "limited", "range") || element.number("stiffness", 0) != 0) {
                throw element.error(tendon.name()
                        + " couples joints by its range or stiffness, and such tendons are not supported");
            }
            tendons.add(tendon);
        }
    }

    Optional<Tendon> fixed(String name) {
        return tendons.stream()
                .filter(tendon -> tendon.element.text("name", "").equals(name) && !tendon.coefficients.isEmpty())
                .findFirst();
    }

    /** Once the equalities are known: a tendon whose joints move as one loses nothing. */
    void warnOfThoseLeftOut() {
        for (Tendon tendon : tendons) {
            Map<String, Double> free = builder.couplings
                    .reduced(new Couplings.Equation(tendon.element, tendon.coefficients, 0))
                    .coefficients();
            if (tendon.coefficients.isEmpty()) {
                builder.omissions.add(tendon.element.locate(
                        tendon.name() + " is left out, since only fixed tendons over the robot's joints are read"));
            } else if (free.size() > 1) {
                builder.omissions.add(tendon.element.locate(tendon.name() + " does not couple the joints "
                        + free.keySet() + ": each takes its own action, within its share of any force limit"));
            }
        }
    }
}
