package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hydrosoft.host.model.Dimensions;

/**
 * Fits the force sensor's delay and the objects' place, together with the material. Each is tried against what is left
 * when the others have given way to it, since a stiffness would otherwise hide a lag or a gap.
 */
final class Alignment {
    private static final int MOST_ROUNDS = 8;

    /** The fall in χ², for each independent row, by which logs ask for a change. */
    private static final double SIGNIFICANT = 9;

    /** The longest delay that is looked for: in seconds, or in rows where that is longer. */
    private static final double LONGEST_DELAY = 0.5;

    private static final int MOST_ROWS_LATE = 3;
    private static final int DELAYS_TRIED = 100;

    /** Metres: the step of a difference, the unit of a move, which the search's tether holds to a fifth, and the longest. */
    private static final double NUDGE = 1e-4;

    private static final double UNIT = 0.002;
    private static final double LONGEST_MOVE = 0.002;

    /** @param slopes those of the residuals by what was fitted beside the material */
    record Result(Setup setup, Material material, List<double[]> slopes) {}

    private final Setup setup;
    private final Material material;
    private final Misfit misfit;

    /** The residuals, then their slopes by the material, and then by any moves. */
    private final List<double[]> series;

    private final DecompositionSolver solver;

    private Alignment(Setup setup, Material material, boolean movesObjects) {
        this.setup = setup;
        this.material = material;
        misfit = setup.misfit().reweighted(material);
        series = misfit.linearised(material, List.of(Parameter.values()));
        for (int axis = 0; movesObjects && axis < Dimensions.TWIST; axis++) {
            double[] ahead = nudged(axis, NUDGE);
            double[] behind = nudged(axis, -NUDGE);
            Arrays.setAll(ahead, i -> (ahead[i] - behind[i]) * UNIT / (2 * NUDGE));
            series.add(ahead);
        }
        solver = Search.information(series).getSolver();
    }

    static Result of(Setup given, Material rough, boolean findsDelay, boolean movesObjects) {
        Setup setup = given;
        Material material = Search.fit(setup.misfit(), rough);
        List<double[]> slopes = List.of();
        for (int round = 0; round < MOST_ROUNDS && (findsDelay || movesObjects); round++) {
            Alignment now = new Alignment(setup, material, movesObjects);
            slopes = now.series.subList(1 + Parameter.values().length, now.series.size());
            Optional<Setup> better = now.improved(findsDelay, round == 0);
            if (better.isEmpty() || round == MOST_ROUNDS - 1) {
                break;
            }
            setup = better.get();
            material = Search.fit(setup.misfit(), material);
        }
        return new Result(setup, material, slopes);
    }

    private Optional<Setup> improved(boolean findsDelay, boolean isFirst) {
        double later = findsDelay ? bestShift() : 0;
        double[] residuals = residualsAt(later).values();
        RealVector step = solver.solve(gradient(residuals)).mapMultiply(-1);
        double gain = Misfit.dot(series.getFirst(), series.getFirst()) - left(later);
        double[] move = Arrays.copyOf(
                Arrays.copyOfRange(step.toArray(), Parameter.values().length, step.getDimension()), Dimensions.TWIST);
        double length = UNIT * Math.sqrt(Misfit.dot(move, move));
        if ((later == 0 && length == 0)
                || gain - chanceGain(later) < (isFirst ? SIGNIFICANT : 1) * misfit.correlationLength(residuals)) {
            return Optional.empty();
        }
        Arrays.setAll(move, i -> move[i] * UNIT * Math.min(1, LONGEST_MOVE / length));
        return Optional.of(new Setup(
                length == 0 ? setup.rig() : setup.rig().withObjectsMoved(move),
                setup.recordings(),
                setup.delay() + later));
    }

    private double bestShift() {
        double reach = Math.max(
                LONGEST_DELAY,
                MOST_ROWS_LATE
                        * setup.recordings().stream()
                                .mapToDouble(Recording::interval)
                                .max()
                                .orElseThrow());
        double pitch = reach / DELAYS_TRIED;
        UnivariateFunction cost = later -> left(later) + chanceGain(later);
        double best = 0;
        double least = cost.value(0);
        for (int i = -DELAYS_TRIED; i <= DELAYS_TRIED; i++) {
            double later = i * pitch - setup.delay();
            double value = cost.value(later);
            best = value < least ? later : best;
            least = Math.min(least, value);
        }
        return new BrentOptimizer(1e-9, 1e-3 * pitch)
                .optimize(
                        new MaxEval(Integer.MAX_VALUE),
                        new UnivariateObjectiveFunction(cost),
                        GoalType.MINIMIZE,
                        new SearchInterval(best - pitch, best + pitch, best))
                .getPoint();
    }

    /** The χ² when all else has given way. */
    private double left(double later) {
        double[] residuals = residualsAt(later).values();
        RealVector gradient = gradient(residuals);
        return Misfit.dot(residuals, residuals) - gradient.dotProduct(solver.solve(gradient));
    }

    /** Reading between two rows averages their noise, which would pass for a better fit. */
    private double chanceGain(double later) {
        double[] now = series.getFirst();
        double roughness = 0;
        for (int i = misfit.channels(); i < now.length; i++) {
            roughness += Math.pow(now[i] - now[i - misfit.channels()], 2) / 2;
        }
        return roughness * (1 - residualsAt(later).noise() / residualsAt(0).noise());
    }

    private Recording.Resampled residualsAt(double later) {
        List<Recording.Resampled> parts = setup.recordings().stream()
                .map(each -> each.wrenchesAt(setup.delay(), later))
                .toList();
        return new Recording.Resampled(
                misfit.against(
                        series.getFirst(),
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.values()))
                                .toArray()),
                parts.stream().mapToDouble(Recording.Resampled::noise).sum());
    }

    private RealVector gradient(double[] residuals) {
        return new ArrayRealVector(series.stream()
                .skip(1)
                .mapToDouble(slope -> Misfit.dot(slope, residuals))
                .toArray());
    }

    private double[] nudged(int axis, double metres) {
        double[] move = new double[Dimensions.TWIST];
        move[axis] = metres;
        return misfit.on(setup.rig().withObjectsMoved(move)).residuals(material);
    }
}
