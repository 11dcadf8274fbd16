package org.hydrosoft.host.robotfile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Xml;

/** Reads MJCF's equalities between joints, and between fixed tendons, as linear equations. */
record MjcfEqualities(SkeletonBuilder builder, MjcfTendons tendons) {
    /** Those that are switched on. */
    static List<Couplings.Equation> read(MjcfDocument document, SkeletonBuilder builder, MjcfTendons tendons) {
        if (document.option("equality").equals("disable")
                || document.option("constraint").equals("disable")) {
            return List.of();
        }
        return document.inSections("equality").stream()
                .map(equality -> document.withDefaults(equality, "equality", MjcfDocument.MAIN_CLASS))
                .filter(equality -> !equality.text("active", "true").equals("false"))
                .map(new MjcfEqualities(builder, tendons)::equation)
                .toList();
    }

    /** MuJoCo has y - y0 = a0 + a1 (x - x0), where y0 and x0 are the values with each joint at its 'ref'. */
    private Couplings.Equation equation(Xml equality) {
        String kind = equality.tag();
        if (!kind.matches("joint|tendon")) {
            throw equality.error("the equality <" + kind + "> is not supported: it makes a closed loop");
        }
        double[] given = equality.has("polycoef") ? equality.list("polycoef") : new double[] {0};
        double slope = given.length > 1 ? given[1] : 1;
        Map<String, Double> coefficients = new LinkedHashMap<>(termsOf(equality, kind + "1"));
        if (equality.has(kind + "2")) {
            if (Arrays.stream(given).skip(2).anyMatch(term -> term != 0)) {
                throw equality.error(
                        "only a linear " + kind + " equality is supported, but 'polycoef' has higher terms");
            }
            termsOf(equality, kind + "2")
                    .forEach((joint, coefficient) -> coefficients.merge(joint, -slope * coefficient, Double::sum));
        }
        double atZeros = coefficients.entrySet().stream()
                .mapToDouble(term ->
                        term.getValue() * builder.joint(term.getKey(), equality).zero())
                .sum();
        return new Couplings.Equation(equality, coefficients, given[0] + atZeros);
    }

    private Map<String, Double> termsOf(Xml equality, String side) {
        String name = equality.text(side);
        return equality.tag().equals("joint")
                ? Map.of(name, 1.0)
                : tendons.fixed(name)
                        .orElseThrow(
                                () -> equality.error("an equality of tendons is supported only for fixed ones, and "
                                        + Names.quote(name) + " is not one"))
                        .coefficients();
    }
}
