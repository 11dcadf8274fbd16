package org.hydrosoft.mpc;

/**
 * Model-predictive path integral control: the mean moves to the average of the samples, weighted by exp(-cost /
 * temperature). Costs shrink a thousandfold on the way to a goal, so the temperature follows the elites' spread.
 */
final class Mppi implements Planner {
    /** Weights below exp(-20) are lost to rounding. */
    private static final double NEGLIGIBLE = 20;

    @Override
    public void iterate(Search search) {
        search.sample();
        search.evaluate();
        if (search.soundCount() == 0) {
            return;
        }
        double least = search.cost(0);
        double temperature = search.settings().temperature() * (search.cost(search.eliteCount() - 1) - least);
        double[] weights = new double[search.soundCount()];
        weights[0] = 1;
        for (int rank = 1; rank < weights.length && search.cost(rank) - least < NEGLIGIBLE * temperature; rank++) {
            weights[rank] = StrictMath.exp((least - search.cost(rank)) / temperature);
        }
        float[] mean = search.average(weights);
        search.setMean(mean);
        search.offer(mean);
    }

    @Override
    public String name() {
        return "mppi";
    }
}
