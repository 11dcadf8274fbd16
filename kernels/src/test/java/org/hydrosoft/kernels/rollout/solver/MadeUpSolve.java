package org.hydrosoft.kernels.rollout.solver;

import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;

/** The solver's stages for one object that moves along x, with a test in the place of the pairs and the linear solver. */
final class MadeUpSolve extends Memory {
    static final double TOLERANCE = 0.005;
    static final Block OBJECT = new FreeObject();

    private static final Stage BEGIN_PASS = Trace.stage("begin pass", Newton::beginPass);
    private static final Stage PROPOSE = Trace.stage("propose", t -> Newton.propose(t, OBJECT));
    private static final Stage JUDGE = Trace.stage("judge", Newton::judge);
    private static final Stage UPDATE = Trace.stage("update", t -> Newton.update(t, OBJECT));

    MadeUpSolve(double guess) {
        set(TrajectorySlots.TOLERANCE, TOLERANCE);
        set(TrajectorySlots.EARLY_SHARE, 1);
        set(Newton.HAS_UNKNOWNS, 1);
        set(ObjectSlots.POSE, 0, 0, 0, 1);
        set(ObjectSlots.DELTA, guess);
        run(Newton::begin);
        run(t -> Newton.beginBlock(t, OBJECT));
    }

    /** Makes the next trial, and returns its displacement. */
    double propose() {
        run(BEGIN_PASS);
        run(PROPOSE);
        return get(ObjectSlots.DELTA);
    }

    void judge(double residual) {
        set(Newton.RESIDUAL, residual);
        run(JUDGE);
        run(UPDATE);
    }

    /** A whole pass, which returns its trial's displacement. */
    double pass(double residual) {
        double trial = propose();
        judge(residual);
        return trial;
    }

    void passes(int count, double residual) {
        for (int i = 0; i < count; i++) {
            pass(residual);
        }
    }

    /** Offers a solution of the linear system, which counts only if the solver wants one. */
    void offer(double direction) {
        set(BlockSlots.LOADS.net(), direction);
        run(t -> NewtonDirection.take(t, OBJECT, NewtonDirection.IS_NEEDED));
    }

    boolean goesOn() {
        return get(Newton.GOES_ON) > 0;
    }
}
