package org.hydrosoft.mpc;

/** The paper's Algorithm 1: the cross-entropy method, with projected gradient steps before each refit. */
final class CemGradient implements Planner {
    /** Under a time budget, sampling must leave time for the gradient steps. */
    private static final double SAMPLING_SHARE = 0.5;

    @Override
    public void iterate(Search search) {
        search.sample();
        search.evaluateAndRefine(SAMPLING_SHARE);
        search.refit();
    }

    @Override
    public boolean usesGradients() {
        return true;
    }

    @Override
    public String name() {
        return "cem-gradient";
    }
}
