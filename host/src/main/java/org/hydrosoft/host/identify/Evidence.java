package org.hydrosoft.host.identify;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hydrosoft.host.identify.Misfit.Score;

/** Judges which parameters of a fit the logs determine, and keeps the others at the user's values where it can. */
final class Evidence {
    /** The largest relative standard error of a parameter that counts as determined. */
    private static final double LARGEST_ERROR = 0.05;
    /** The rise in χ², three deviations, by which logs rule a value out. */
    private static final double RULED_OUT = 9;

    /** A guess is kept if it costs less than this fraction of the signal, which jitter in the poses may. */
    private static final double HARMLESS = 0.05;

    private static final int STEPS_TO_THE_GUESS = 15;

    private final Misfit misfit;
    private final Material fitted;
    private final double correlationLength;
    private final Map<Parameter, Double> errors = new EnumMap<>(Parameter.class);

    /** The slopes are by whatever else was fitted, which widens the errors. */
    Evidence(Misfit unweighted, Material fitted, List<double[]> slopes) {
        this.misfit = unweighted.reweighted(fitted);
        this.fitted = fitted;
        List<Parameter> all = List.of(Parameter.values());
        List<double[]> series = misfit.linearised(fitted, all);
        series.addAll(slopes);
        correlationLength = misfit.correlationLength(series.getFirst());
        RealMatrix covariance = Search.information(series).getSolver().getInverse();
        for (int i = 0; i < all.size(); i++) {
            double error = Math.sqrt(covariance.getEntry(i, i) * correlationLength);
            if (error <= LARGEST_ERROR && isBoundedBothWays(all.get(i))) {
                errors.put(all.get(i), error);
            }
        }
    }

    /** The relative standard error of each parameter that is determined. */
    Map<Parameter, Double> errors() {
        return errors;
    }

    /** The fit, with each undetermined parameter as near a guess as the logs allow. */
    Material settled(Material guess) {
        List<Parameter> open = Stream.of(Parameter.values())
                .filter(each -> !errors.containsKey(each))
                .toList();
        if (open.isEmpty()) {
            return fitted;
        }
        Material material = fitted;
        for (Parameter parameter : open) {
            material = material.with(parameter, guess.get(parameter));
        }
        if (!isHarmless(material)) {
            material = fitted;
            for (Parameter parameter : open) {
                Material kept = material.with(parameter, guess.get(parameter));
                material = isHarmless(kept) ? kept : toward(guess.get(parameter), parameter, material);
            }
        }
        return Search.descend(misfit, material, List.copyOf(errors.keySet()));
    }

    private boolean isHarmless(Material material) {
        return Math.pow(misfit.unexplained(material)[0], 2) - Math.pow(misfit.unexplained(fitted)[0], 2)
                < HARMLESS * HARMLESS;
    }

    /** A slope at the fit is not enough: just past the last slip, any higher friction fits as well. */
    private boolean isBoundedBothWays(Parameter parameter) {
        if (parameter == Parameter.NORMAL_STIFFNESS) {
            return true; // Forces go on rising with it.
        }
        List<Score> scores = misfit.scores(List.of(fitted, fitted.times(parameter, 0.5), fitted.times(parameter, 2)));
        return scores.stream()
                .skip(1)
                .allMatch(score ->
                        isRuledOut(score.chiSquared(), scores.getFirst().chiSquared()));
    }

    private Material toward(double guess, Parameter parameter, Material from) {
        double ratio = parameter.bounded(guess) / from.get(parameter);
        List<Material> path = IntStream.range(0, STEPS_TO_THE_GUESS)
                .mapToObj(step -> step == 0
                        ? from.with(parameter, guess)
                        : from.times(parameter, Math.pow(ratio, 1 - (double) step / STEPS_TO_THE_GUESS)))
                .toList();
        double least = chiSquared(from);
        return path.stream()
                .filter(material -> !isRuledOut(chiSquared(material), least))
                .findFirst()
                .orElse(from);
    }

    private double chiSquared(Material material) {
        double[] residuals = misfit.residuals(material);
        return Misfit.dot(residuals, residuals);
    }

    private boolean isRuledOut(double chiSquared, double least) {
        return chiSquared - least > RULED_OUT * correlationLength;
    }
}
