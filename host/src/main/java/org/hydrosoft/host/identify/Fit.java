package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One law's best material, and the force sensor's bias that goes with it.
 *
 * @param bias force and torque, in the logs' convention
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Fit(Rig rig, Material material, double[] bias) {
    /**
     * The root-mean-square error of one component, in N and N m.
     *
     * @param torque NaN for a log without torques
     */
    public record Rmse(double force, double torque) {}

    /** What the force sensor should have read: rows × 6. */
    public double[] predict(WrenchLog log) {
        float[] contact = rig.predict(log, List.of(material));
        double[] reading = new double[contact.length];
        Arrays.setAll(reading, i -> contact[i] + bias[i % WrenchLog.CHANNELS]);
        return reading;
    }

    public Rmse rmse(WrenchLog log) {
        double[] predicted = predict(log);
        double[] sums = new double[2];
        IntStream.range(0, predicted.length)
                .forEach(i -> sums[i / 3 % 2] += Math.pow(predicted[i] - log.wrenches()[i], 2) / (3 * log.rows()));
        return new Rmse(Math.sqrt(sums[0]), log.hasTorque() ? Math.sqrt(sums[1]) : Double.NaN);
    }

    /** Over all the rows of some logs. */
    public double forceError(List<WrenchLog> logs) {
        return Math.sqrt(logs.stream()
                        .mapToDouble(log -> log.rows() * Math.pow(rmse(log).force(), 2))
                        .sum()
                / logs.stream().mapToInt(WrenchLog::rows).sum());
    }
}
