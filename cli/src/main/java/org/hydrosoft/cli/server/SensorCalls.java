package org.hydrosoft.cli.server;

import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.cli.server.v1.OpenSensorRequest;
import org.hydrosoft.cli.server.v1.SenseRequest;
import org.hydrosoft.cli.server.v1.Sensed;
import org.hydrosoft.tactile.MarkerField;
import org.hydrosoft.tactile.TactileImage;
import org.hydrosoft.tactile.TactileSensor;

/** The methods of a simulated tactile sensor. */
final class SensorCalls {
    /** For each marker or pixel: in a sensor, and while it is laid out or read. */
    private static final double KEPT_BYTES = 6 * Double.BYTES;

    private static final double WORKING_BYTES = 100;
    private static final int FINEST = 512;

    /** What a sensor's handle holds. */
    private record Opened(TactileSensor sensor, double markers) {}

    private SensorCalls() {}

    static double bytesFor(OpenSensorRequest request) {
        return KEPT_BYTES * markersOf(request);
    }

    static Object open(Scene scene, OpenSensorRequest request, Call call) {
        call.reserve(request.getSerializedSize() + WORKING_BYTES * markersOf(request), "the sensor");
        return new Opened(sensor(scene, request), markersOf(request));
    }

    private static double markersOf(OpenSensorRequest request) {
        return Math.max(
                Math.pow(Math.clamp(request.getResolution(), 0, FINEST), 2),
                request.getMarkers().size() / (3.0 * Double.BYTES));
    }

    private static TactileSensor sensor(Scene scene, OpenSensorRequest request) {
        int body = scene.bodyIndex(request.getBody());
        double[] facing = Packed.doubles(request.getFacing(), "facing");
        if (facing.length != 0 && facing.length != 3) {
            throw new InvalidInputException("facing must be three numbers, but has " + facing.length);
        }
        Vector3 direction = facing.length == 0 ? TactileSensor.of(scene, body).facing() : Vector3.of(facing, 0);
        TactileSensor sensor = TactileSensor.of(scene, body, direction, request.getResolution());
        sensor = request.hasSpread() ? sensor.withSpread(request.getSpread()) : sensor;
        return request.getMarkers().isEmpty()
                ? sensor
                : sensor.withMarkers(Packed.doubles(request.getMarkers(), "markers"));
    }

    static Sensed sense(SenseRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Opened opened = handle.as(Opened.class, "a sensor");
        TactileSensor sensor = opened.sensor();
        // A reading has a few numbers for each marker, pixel and point.
        call.reserve(4 * handle.footprint().denseState() + WORKING_BYTES * opened.markers(), "sensing");
        State state = Packed.state(request.getState());
        Sensed.Builder reply = Sensed.newBuilder();
        if (request.getMarkers()) {
            MarkerField field = sensor.markers(state);
            reply.getMarkersBuilder()
                    .setPositions(Packed.of(field.positions()))
                    .setDisplacements(Packed.of(field.displacements()));
        }
        if (request.getDeformations()) {
            reply.setDeformations(Packed.of(sensor.deformations(state)));
        }
        if (request.getImage()) {
            TactileImage image = sensor.image(state);
            reply.setImage(Packed.of(image.values())).setImageWidth(image.width());
        }
        return reply.build();
    }
}
