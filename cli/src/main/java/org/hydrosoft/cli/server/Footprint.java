package org.hydrosoft.cli.server;

import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.PlannerSettings;

/**
 * Estimates the bytes that the library does not count for itself: a scene's description, and what is kept round a job.
 * Doubles, so nothing overflows. The factors are from bench/server_memory.py.
 */
record Footprint(Model model) {
    private static final double HANDLE = 32 << 10;
    private static final double POINT = 7 * Double.BYTES;
    /** Its corners, and half a vertex. */
    private static final double TRIANGLE = 3 * Integer.BYTES + 1.5 * Double.BYTES;

    /** A state's poses and signature, for each body and object. */
    private static final double FRAME = 128;

    /** A point's place and its force. */
    private static final double LOADED_POINT = Integer.BYTES + 4 * Float.BYTES;

    /** More than bear a force in all but the largest flat contacts. {@link PackedStates} counts any beyond them. */
    private static final int MOST_LOADED = 10_000;

    /** What a plan holds between its jobs. */
    private static final double PLAN_STATES = 4;

    /** An open scene. Its text and files stay with it, and so do a robot's meshes as they were read. */
    double handle(int sourceBytes) {
        Scene scene = model.scene();
        Stream<Shape> shapes = Stream.concat(
                scene.objects().stream().flatMap(object -> object.surface().shape().stream()),
                scene.bodies().stream().map(body -> body.shape()));
        double triangles = shapes.flatMap(shape -> shape instanceof Shape.OfMesh(Mesh mesh, int _)
                        ? Stream.concat(Stream.of(mesh), mesh.parts().stream())
                        : Stream.empty())
                .distinct()
                .mapToDouble(Mesh::triangleCount)
                .sum();
        double samples = scene.objects().stream()
                .mapToDouble(object -> object.surface().size())
                .sum();
        return HANDLE + (scene.robots().isEmpty() ? 1.0 : 2.0) * sourceBytes + POINT * samples + TRIANGLE * triangles;
    }

    /** A state holds only the points that bear a force. */
    double state() {
        return LOADED_POINT * Math.min(MOST_LOADED, model.rows().points()) + FRAME * (bodies() + objects());
    }

    /** A state as the kernels hold it, with a force for every point. */
    double denseState() {
        return 4.0 * Float.BYTES * model.rows().points() + FRAME * (bodies() + objects());
    }

    /** One trajectory's forces on points, of so many components, with each row as long as the longest. */
    double forces(int components) {
        return Float.BYTES * components * bodies() * model.rows().longest();
    }

    boolean padsForces() {
        return model.rows().points() != bodies() * model.rows().longest();
    }

    double wrenches(double size, double horizon) {
        return (objects() > 1 ? objects() + 1 : 1) * actions(size, horizon + 1);
    }

    /** The actions of a batch, or their gradient. */
    double actions(double size, double horizon) {
        return Float.BYTES * size * horizon * model.sizes().action();
    }

    /** The poses, as doubles, of a batch. */
    double poses(double size, double horizon) {
        double frames = bodies() + (objects() > 1 ? objects() + 1 : 1);
        return Double.BYTES
                * size
                * (horizon + 1)
                * (frames * Dimensions.POSE + model.sizes().joints());
    }

    /** The candidates that a controller keeps. */
    double controller(PlannerSettings settings) {
        return actions(settings.samples(), settings.horizon()) + PLAN_STATES * state();
    }

    double plan(PlannerSettings settings) {
        double size = (double) settings.samples() * settings.robustness().draws();
        return actions(size, settings.horizon()) + PLAN_STATES * state();
    }

    private double bodies() {
        return model.sizes().bodies();
    }

    private double objects() {
        return model.sizes().objects();
    }
}
