package org.hydrosoft.cli.server;

import java.util.List;
import org.hydrosoft.Mesh;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.scene.Dimensions;
import org.hydrosoft.mpc.PlannerSettings;

/** Estimates, in bytes and on the high side, the memory that work on a scene takes. Doubles, so nothing overflows. */
record Footprint(Scene scene, int threads) {
    static final double POINT = 400;

    private static final double HANDLE = 64 << 10;
    private static final double TRIANGLE = 100;
    private static final double MOST_LANES = 16;
    private static final double MOST_TAPE = 256 << 20;
    private static final double HEAP = (double) Runtime.getRuntime().maxMemory();
    /** The most that a search for contact rolls out at once. */
    private static final double SEARCHED_STARTS = 256;

    /** What an estimator holds at once when it adapts or follows by touch. */
    private static final double STATES_AN_UNKNOWN = 16;

    private static final double FORCE_VERSIONS = 6;
    /** The slots that a thread needs for each pair or object, beside its forces. */
    private static final double BODY_SLOTS = 2048;

    /** An open simulator. Its text and files stay with the scene. */
    double handle(int sourceBytes) {
        double bytes = HANDLE
                + 2.0 * sourceBytes
                + POINT
                        * (points()
                                + scene.objects().stream()
                                        .mapToInt(object -> object.surface().size())
                                        .sum());
        for (RigidObject object : scene.objects()) {
            bytes += TRIANGLE * object.surface().mesh().map(Mesh::triangleCount).orElse(0);
        }
        for (Shape shape :
                pairs().stream().map(pair -> pair.shapeIn(scene)).distinct().toList()) {
            if (shape instanceof Shape.OfMesh(Mesh mesh, int resolution)) {
                bytes += TRIANGLE * mesh.triangleCount() + 2.0 * Float.BYTES * Math.pow(resolution, 3);
            }
        }
        return bytes;
    }

    double state() {
        return Float.BYTES
                * (4.0
                                * ContactPairs.of(scene).rows().size()
                                * ContactPairs.of(scene).longest()
                        + 256 * (bodies() + objects()));
    }

    double wrenches(double size, double horizon) {
        return (objects() + 1) * actions(size, horizon + 1);
    }

    /** The actions of a batch, or their gradient. */
    double actions(double size, double horizon) {
        return Float.BYTES * size * horizon * Dimensions.of(scene).action();
    }

    /** The poses, as doubles, of a batch.  */
    double poses(double size, double horizon) {
        return Double.BYTES
                * size
                * (horizon + 1)
                * ((bodies() + objects() + 1) * Dimensions.POSE + scene.joints().size());
    }

    /** What any batch needs: the threads' workspaces, and a goal for each trajectory and step. */
    double work(double size, double horizon, boolean reverse) {
        double lanes = MOST_LANES * Math.min(threads, Math.ceil(size / MOST_LANES));
        double version = lanes
                * (state()
                        + Float.BYTES
                                * BODY_SLOTS
                                * (pairs().size() + objects() + scene.joints().size()));
        double ticks = horizon * scene.dynamics().substeps() + 1;
        // Past its budget, the reverse pass keeps checkpoints and recomputes between them.
        double budget = Math.min(threads * MOST_TAPE, HEAP / 4);
        double tape = reverse ? Math.min(ticks * version, Math.max(budget, 2 * Math.sqrt(ticks) * version)) : 0;
        return FORCE_VERSIONS * version + tape + size * (64 + 36 * horizon * objects());
    }

    /** The candidates that a controller keeps. */
    double controller(PlannerSettings settings) {
        return 6 * actions(settings.samples(), settings.horizon());
    }

    double plan(PlannerSettings settings) {
        double size = (double) settings.samples() * settings.robustness().draws();
        return 2 * actions(size, settings.horizon())
                + work(size, settings.horizon(), true)
                + (4 + (settings.findsContact() ? SEARCHED_STARTS : 0) + STATES_AN_UNKNOWN * unknowns()) * state();
    }

    private double unknowns() {
        return Dimensions.of(scene).parameters() + Dimensions.TWIST * objects();
    }

    private double bodies() {
        return scene.bodies().size();
    }

    private double points() {
        return ContactPairs.of(scene).pointCount();
    }

    private double objects() {
        return scene.objects().size();
    }

    private List<Pair> pairs() {
        return ContactPairs.of(scene).pairs();
    }
}
