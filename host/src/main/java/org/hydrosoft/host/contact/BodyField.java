package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Graph;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A shape's signed distance and normal in its own frame, evaluated from the kernels' source. Not thread-safe. */
public final class BodyField {
    private final BodyShape shape;
    private final Node distance;
    private final Node bound;
    private final List<Node> normal;
    private final Interpreter distances;
    private final Interpreter bounds;
    private final Interpreter normals;

    private BodyField(BodyShape shape) {
        Graph graph = new Graph();
        List<Node> x = IntStream.range(0, 3)
                .mapToObj(i -> graph.load(new Address(Space.GLOBAL, i, false)))
                .toList();
        Vec3 point = new Vec3(x.get(0), x.get(1), x.get(2));
        List<Real> sizes =
                Arrays.stream(shape.sizes()).<Real>mapToObj(graph::constant).toList();
        Vec3 slope = shape.solid().normal(point, sizes);
        this.shape = shape;
        distance = graph.own(shape.solid().distance(point, sizes));
        normal = List.of(graph.own(slope.x()), graph.own(slope.y()), graph.own(slope.z()));
        bound = graph.own(shape.solid().bound(point, sizes));
        distances = new Interpreter(List.of(distance));
        bounds = new Interpreter(List.of(bound));
        normals = new Interpreter(normal);
    }

    public static BodyField of(Shape shape) {
        return of(shape, MeshDistance.TRUE);
    }

    public static BodyField of(Shape shape, MeshDistance meshes) {
        return new BodyField(BodyShape.of(shape, meshes));
    }

    public double distance(Vector3 point) {
        evaluate(distances, point);
        return distances.valueOf(distance);
    }

    /** See {@link org.hydrosoft.kernels.physics.shape.Solid#bound}. */
    double bound(Vector3 point) {
        evaluate(bounds, point);
        return bounds.valueOf(bound);
    }

    /** The unit gradient of the distance, which points out of the body. */
    public Vector3 normal(Vector3 point) {
        evaluate(normals, point);
        return Vector3.of(normal.stream().mapToDouble(normals::valueOf).toArray(), 0);
    }

    private void evaluate(Interpreter interpreter, Vector3 point) {
        double[] coordinates = point.toArray();
        interpreter.evaluate(address -> coordinates[address.slot()], shape);
    }
}
