package org.hydrosoft.tactile;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hydrosoft.tactile.StateEstimator.Particle;

/**
 * What is known of the physical parameters.
 *
 * @param spread a root of the covariance of their logarithms, with a row for each
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Learnt(float[] parameters, RealMatrix spread) {
    static Learnt nothing(float[] parameters) {
        return new Learnt(parameters, MatrixUtils.createRealMatrix(parameters.length, 1));
    }

    /** Their geometric mean. A parameter that is zero is so in all. */
    static Learnt from(List<Particle> particles) {
        float[] mean = new float[particles.getFirst().parameters().length];
        RealMatrix spread = MatrixUtils.createRealMatrix(mean.length, particles.size());
        for (int i = 0; i < mean.length; i++) {
            int which = i;
            if (particles.getFirst().parameters()[i] > 0) {
                double log = particles.stream()
                        .mapToDouble(particle -> particle.weight() * Math.log(particle.parameters()[which]))
                        .sum();
                mean[i] = (float) Math.exp(log);
                spread.setRow(
                        i,
                        particles.stream()
                                .mapToDouble(particle ->
                                        Math.sqrt(particle.weight()) * (Math.log(particle.parameters()[which]) - log))
                                .toArray());
            }
        }
        return new Learnt(mean, spread);
    }
}
