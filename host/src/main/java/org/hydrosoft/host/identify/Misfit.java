package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The weighted difference between predicted and measured wrenches, over all the rows of some logs.
 *
 * <p>The best bias is the mean difference, so every series has each channel's mean taken out, and the search never
 * sees the bias. Series are in units of the forces' or the torques' noise, so their sum of squares is a χ².
 */
final class Misfit {
    /** A material scaled to fit best, its χ², and the scale, which is not positive if it predicts the opposite. */
    record Score(Material material, double chiSquared, double scale) {}

    private static final int CHANNELS = WrenchLog.CHANNELS;
    private static final int MOST_AT_ONCE = 16;
    /** Of heap, for each row of each material in a batch, with as much again and more to spare. */
    private static final long BYTES_A_ROW = 400;
    /** The least noise that is believed, as a fraction of the signal. Without it, rounding would count as evidence. */
    private static final double LEAST_NOISE = 1e-3;
    /** Torques are not believed to be more exact than forces at this many metres. */
    private static final double SHORTEST_LEVER = 1e-3;

    private final Rig rig;
    private final List<WrenchLog> logs;
    private final int channels;
    private final int rows;
    private final double[] raw;
    private final double[] noise;
    private final double[] measured;

    private Misfit(Rig rig, List<WrenchLog> logs, int channels, double[] raw, double[] noise) {
        this.rig = rig;
        this.logs = logs;
        this.channels = channels;
        this.raw = raw;
        this.noise = noise;
        rows = raw.length / CHANNELS;
        measured = standardised(raw);
    }

    /** With the torques, if every log has them. */
    static Misfit of(Rig rig, List<WrenchLog> logs) {
        return of(rig, logs, logs.stream().allMatch(WrenchLog::hasTorque));
    }

    /** Until there is a fit, the noise is taken to be as large as the signal. */
    static Misfit of(Rig rig, List<WrenchLog> logs, boolean withTorque) {
        double[] raw = logs.stream()
                .flatMapToDouble(log -> Arrays.stream(log.wrenches()))
                .toArray();
        Misfit plain = new Misfit(rig, logs, withTorque ? CHANNELS : 3, raw, new double[] {1, 1});
        return plain.withNoiseOf(plain.measured);
    }

    /** A copy whose noise is what this material leaves unexplained. */
    Misfit reweighted(Material material) {
        return withNoiseOf(residuals(material));
    }

    Misfit on(Rig other) {
        return new Misfit(other, logs, channels, raw, noise);
    }

    /** What some residuals would be, had other wrenches been measured. */
    double[] against(double[] residuals, double[] wrenches) {
        double[] others = standardised(wrenches);
        Arrays.setAll(others, i -> residuals[i] + measured[i] - others[i]);
        return others;
    }

    Rig rig() {
        return rig;
    }

    int channels() {
        return channels;
    }

    /** Whether the sensor comes into contact at all. */
    boolean touches(Material material) {
        return Arrays.stream(predict(material)).anyMatch(value -> value != 0);
    }

    double[] residuals(Material material) {
        return minusMeasured(standardised(predict(material)));
    }

    /** The residuals, and then their derivative by the logarithm of each parameter. */
    List<double[]> linearised(Material material, List<Parameter> parameters) {
        List<double[]> series = gather(1 + parameters.size(), log -> rig.differentiate(log, material, parameters));
        series.replaceAll(this::standardised);
        minusMeasured(series.getFirst());
        return series;
    }

    /** Scores materials in batches. Each is first made as stiff as suits it best, which needs no further rollout. */
    List<Score> scores(List<Material> materials) {
        List<Score> scores = new ArrayList<>();
        int atOnce = Math.clamp(Runtime.getRuntime().maxMemory() / (BYTES_A_ROW * rows), 1, MOST_AT_ONCE);
        for (int from = 0; from < materials.size(); from += atOnce) {
            List<Material> some = materials.subList(from, Math.min(materials.size(), from + atOnce));
            List<double[]> predictions = gather(some.size(), log -> rig.predict(log, some));
            for (int i = 0; i < some.size(); i++) {
                double[] predicted = standardised(predictions.get(i));
                double agreement = dot(predicted, measured);
                double scale = agreement == 0 ? 0 : agreement / dot(predicted, predicted);
                double chiSquared = dot(measured, measured) - Math.max(0, scale) * agreement;
                scores.add(new Score(scale > 0 ? some.get(i).stiffened(scale) : some.get(i), chiSquared, scale));
            }
        }
        return scores;
    }

    /** What the force sensor reads with no contact: six numbers, zero for torques that are not used. */
    double[] bias(Material material) {
        double[] predicted = predict(material);
        double[] bias = new double[CHANNELS];
        Arrays.setAll(bias, channel -> channel < channels ? mean(raw, channel) - mean(predicted, channel) : 0);
        return bias;
    }

    /** The residual as a fraction of the signal, for the forces and then the torques. */
    double[] unexplained(Material material) {
        double[] left = spreads(residuals(material));
        double[] signal = spreads(measured);
        return IntStream.range(0, 2)
                .mapToDouble(group -> signal[group] == 0 ? 0 : left[group] / signal[group])
                .toArray();
    }

    /** How many rows make one independent sample. A model's error, unlike noise, carries on from row to row. */
    double correlationLength(double[] residuals) {
        double carried = 0;
        for (int i = channels; i < residuals.length; i++) {
            carried += residuals[i] * residuals[i - channels] / residuals.length;
        }
        double correlation = Math.clamp(carried, 0, 0.999);
        return Math.min(rows, (1 + correlation) / (1 - correlation));
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private Misfit withNoiseOf(double[] series) {
        double[] left = spreads(series);
        double[] signal = spreads(measured);
        double force = Math.max(Math.max(left[0], LEAST_NOISE * signal[0]), Float.MIN_NORMAL);
        double torque = Math.max(Math.max(left[1], LEAST_NOISE * signal[1]), SHORTEST_LEVER * force);
        return new Misfit(rig, logs, channels, raw, new double[] {force, torque});
    }

    /** The root mean squares of a standardised series' forces and torques, in N and N m. */
    private double[] spreads(double[] series) {
        double[] sums = new double[2];
        for (int i = 0; i < series.length; i++) {
            sums[i % channels / 3] += series[i] * series[i];
        }
        return IntStream.range(0, 2)
                .mapToDouble(group -> noise[group] * Math.sqrt(sums[group] / (3 * rows)))
                .toArray();
    }

    private double[] predict(Material material) {
        return gather(1, log -> rig.predict(log, List.of(material))).getFirst();
    }

    /** Joins the logs end to end, for each of the series that a simulation of one log gives. */
    private List<double[]> gather(int count, Function<WrenchLog, float[]> simulation) {
        List<double[]> series = new ArrayList<>();
        IntStream.range(0, count).forEach(_ -> series.add(new double[raw.length]));
        int at = 0;
        for (WrenchLog log : logs) {
            float[] part = simulation.apply(log);
            int length = log.wrenches().length;
            for (int i = 0; i < part.length; i++) {
                series.get(i / length)[at + i % length] = part[i];
            }
            at += length;
        }
        return series;
    }

    private double[] standardised(double[] wrenches) {
        double[] series = new double[rows * channels];
        for (int channel = 0; channel < channels; channel++) {
            double mean = mean(wrenches, channel);
            for (int row = 0; row < rows; row++) {
                series[row * channels + channel] = (wrenches[row * CHANNELS + channel] - mean) / noise[channel / 3];
            }
        }
        return series;
    }

    private double[] minusMeasured(double[] series) {
        Arrays.setAll(series, i -> series[i] - measured[i]);
        return series;
    }

    private double mean(double[] wrenches, int channel) {
        return IntStream.range(0, rows)
                        .mapToDouble(row -> wrenches[row * CHANNELS + channel])
                        .sum()
                / rows;
    }
}
