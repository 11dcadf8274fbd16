package org.hydrosoft.cli.server;

import org.hydrosoft.Body;
import org.hydrosoft.Mesh;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.mpc.PlannerSettings;

/** Estimates, in bytes and on the high side, the memory that work on a scene takes. Doubles, so nothing overflows. */
record Footprint(Scene scene, int threads) {
    static final double POINT = 400;

    private static final double HANDLE = 64 << 10;
    private static final double TRIANGLE = 100;
    private static final double MOST_LANES = 16;
    private static final double MOST_TAPE = 256 << 20;
    private static final double HEAP = (double) Runtime.getRuntime().maxMemory();
    private static final double FORCE_VERSIONS = 6;
    /** The slots that a thread needs for each body, beside its forces. */
    private static final double BODY_SLOTS = 2048;

    /** An open simulator. Its text and files stay with the scene. */
    double handle(int sourceBytes) {
        double bytes = HANDLE + 2.0 * sourceBytes + POINT * points();
        bytes += TRIANGLE
                * scene.object().surface().mesh().map(Mesh::triangleCount).orElse(0);
        for (Body body : scene.bodies()) {
            if (body.shape() instanceof Shape.OfMesh(Mesh mesh, int resolution)) {
                bytes += TRIANGLE * mesh.triangleCount() + 2.0 * Float.BYTES * Math.pow(resolution, 3);
            }
        }
        return bytes;
    }

    double state() {
        return Float.BYTES * bodies() * (4 * points() + 128) + 1024;
    }

    /** The actions of a batch, or their gradient. */
    double actions(double size, double horizon) {
        return Float.BYTES * size * horizon * bodies() * 6;
    }

    /** The poses, as doubles, of a batch. Its wrenches take less than half as much. */
    double poses(double size, double horizon) {
        return Double.BYTES * size * (horizon + 1) * (bodies() + 1) * 7;
    }

    /** What any batch needs: the threads' workspaces, and a goal for each trajectory and step. */
    double work(double size, double horizon, boolean reverse) {
        double lanes = MOST_LANES * Math.min(threads, Math.ceil(size / MOST_LANES));
        double version = lanes * (state() + Float.BYTES * BODY_SLOTS * (bodies() + 1));
        double ticks = horizon * scene.dynamics().substeps() + 1;
        // Past its budget, the reverse pass keeps checkpoints and recomputes between them.
        double budget = Math.min(threads * MOST_TAPE, HEAP / 4);
        double tape = reverse ? Math.min(ticks * version, Math.max(budget, 2 * Math.sqrt(ticks) * version)) : 0;
        return FORCE_VERSIONS * version + tape + size * (64 + 32 * horizon);
    }

    /** The candidates that a controller keeps. */
    double controller(PlannerSettings settings) {
        return 6 * actions(settings.samples(), settings.horizon());
    }

    double plan(PlannerSettings settings) {
        double size = (double) settings.samples() * settings.robustness().draws();
        return 2 * actions(size, settings.horizon()) + work(size, settings.horizon(), true) + 4 * state();
    }

    private double bodies() {
        return scene.bodies().size();
    }

    private double points() {
        return scene.object().surface().size();
    }
}
