package org.hydrosoft.kernels.schedule;

/** A backend, set up for one scene's geometry. Thread-safe. */
public interface Engine extends AutoCloseable {
    /** What runs the kernels, for people to read. */
    String description();

    /** The number of trajectories that cost as little as one. */
    int lanes();

    /** Returns when a program will run at full speed. The job is a small one, which the engine may run. */
    void warmUp(Job sample);

    /**
     * Runs every trajectory of a job, and fills the arrays bound to its outputs.
     *
     * @throws org.hydrosoft.kernels.graph.RefusalException if the job cannot fit in memory
     */
    void run(Job job);

    @Override
    void close();
}
