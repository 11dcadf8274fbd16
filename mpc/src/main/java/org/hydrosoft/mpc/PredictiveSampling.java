package org.hydrosoft.mpc;

/** Predictive sampling: try noise about the best plan so far, and keep the winner. */
final class PredictiveSampling implements Planner {
    @Override
    public void iterate(Search search) {
        search.sample();
        search.evaluate();
        if (search.soundCount() > 0) {
            search.setMean(search.candidate(0));
        }
    }

    @Override
    public String name() {
        return "predictive";
    }
}
