package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Graph;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.physics.shape.Touch;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** How a point meets a shape, in the shape's frame, evaluated from the kernels' source. Not thread-safe. */
final class PairField {
    private final BodyShape split;
    private final List<Node> meeting;
    private final Node onFace;
    private final Interpreter meetings;
    private final Interpreter faces;

    PairField(BodyShape split, Facing facing, double band, double fanning) {
        this.split = split;
        Graph graph = new Graph();
        Vec3 point = loaded(graph, 0);
        Vec3 outward = loaded(graph, 3);
        List<Real> sizes =
                Arrays.stream(split.sizes()).<Real>mapToObj(graph::constant).toList();
        Touch.Placed placed = new Touch.Placed(
                split.solid(),
                new Solid.Frame(Mat3.identity(point.x()), point.times(0)),
                sizes,
                graph.constant(band),
                graph.constant(fanning));
        Touch touch = Touch.of(point, outward, placed, facing, graph.constant(Double.MAX_VALUE));
        Real share = touch.touching().choose(touch.share(), 0);
        meeting = Stream.concat(Mat3.listOf(touch.normal()).stream(), Stream.of(share, touch.phi()))
                .map(graph::own)
                .toList();
        onFace = graph.own(placed.onFace(point.minus(outward.times(touch.phi())), outward));
        meetings = new Interpreter(meeting);
        faces = new Interpreter(List.of(onFace));
    }

    Meeting meet(Vector3 point, Vector3 outward) {
        evaluate(meetings, point, outward);
        double[] values = meeting.stream().mapToDouble(meetings::valueOf).toArray();
        return new Meeting(point, -values[4], Vector3.of(values, 0), values[3]);
    }

    /** For a point of the shape's own surface. */
    double onFace(Vector3 point, Vector3 outward) {
        evaluate(faces, point, outward);
        return faces.valueOf(onFace);
    }

    private void evaluate(Interpreter interpreter, Vector3 point, Vector3 outward) {
        double[] inputs = {point.x(), point.y(), point.z(), outward.x(), outward.y(), outward.z()};
        interpreter.evaluate(address -> inputs[address.slot()], split);
    }

    private static Vec3 loaded(Graph graph, int first) {
        IntFunction<Real> load = i -> graph.load(new Address(Space.GLOBAL, first + i, false));
        return new Vec3(load.apply(0), load.apply(1), load.apply(2));
    }
}
