package org.hydrosoft.mpc;

/** The cross-entropy method: sample, then fit the distribution to the elites. */
final class Cem implements Planner {
    @Override
    public void iterate(Search search) {
        search.sample();
        search.evaluate();
        search.refit();
    }

    @Override
    public String name() {
        return "cem";
    }
}
