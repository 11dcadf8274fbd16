package org.hydrosoft.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.tactile.MarkerField;
import org.hydrosoft.tactile.TactileSensor;

/** What is stored of an episode. A row holds numbers, text and arrays of numbers by column, and a column may be missing. */
final class Rows {
    static final String EPISODE = "episode";
    static final String STATUS = "status";
    static final String ERROR = "error_mm";
    static final String OK = "ok";

    private Rows() {}

    static Map<String, Table.Kind> episodeColumns(Spec spec) {
        Map<String, Table.Kind> columns = new LinkedHashMap<>();
        put(columns, Table.Kind.INTEGER, EPISODE, "repeat", "seed");
        spec.vary()
                .forEach(each ->
                        put(columns, each.isNumeric() ? Table.Kind.NUMBER : Table.Kind.TEXT, columnOf(each.key())));
        put(columns, Table.Kind.TEXT, STATUS, "cause");
        put(columns, Table.Kind.NUMBER, "start_error_mm", ERROR, "residual");
        put(columns, Table.Kind.INTEGER, "steps");
        put(columns, Table.Kind.DOUBLES, "goal", "final_object_poses");
        put(columns, Table.Kind.FLOATS, "plant_parameters", "estimated_parameters");
        put(columns, Table.Kind.NUMBER, "plan_ms", "seconds");
        put(columns, Table.Kind.TEXT, "backend", "version");
        return columns;
    }

    static Map<String, Table.Kind> stepColumns() {
        Map<String, Table.Kind> columns = new LinkedHashMap<>();
        put(columns, Table.Kind.INTEGER, EPISODE, "step");
        put(columns, Table.Kind.NUMBER, "time", ERROR);
        put(columns, Table.Kind.TEXT, "phase");
        put(columns, Table.Kind.DOUBLES, "object_poses", "body_poses", "joint_position");
        put(
                columns,
                Table.Kind.FLOATS,
                "object_wrenches",
                "joint_effort",
                "markers",
                "marker_positions",
                "action",
                "joint_action");
        return columns;
    }

    /** What is known before it runs. Names keep their quotes only for a folder that {@linkplain Store#quotesNames has them}. */
    static Map<String, Object> ofSettings(Spec spec, long index, boolean quotesNames) {
        Map<String, Object> row =
                new HashMap<>(Map.of(EPISODE, index, "repeat", spec.repeatOf(index), "seed", spec.seedOf(index)));
        Map<String, String> values = spec.valuesOf(index);
        for (Variation each : spec.vary()) {
            String value = values.getOrDefault(each.key(), "");
            String text = quotesNames ? value : Variation.typed(value);
            row.put(columnOf(each.key()), each.isNumeric() ? Numbers.parse(value) : text);
        }
        return row;
    }

    static Map<String, Object> ofResult(Episode episode) {
        Map<String, Object> row = new HashMap<>();
        row.put(STATUS, OK);
        episode.reason().ifPresent(reason -> row.put("cause", reason));
        row.put("start_error_mm", episode.startErrorMm());
        row.put(ERROR, episode.errorMm());
        row.put("residual", Convergence.worst(episode.residuals()));
        row.put("steps", episode.steps());
        row.put("goal", episode.goal().toArray());
        row.put("final_object_poses", numbers(episode.states().getLast().objectPoses()));
        row.put("plant_parameters", Model.of(episode.task().plant()).parameters());
        episode.plans()
                .getLast()
                .estimate()
                .filter(_ -> episode.task().settings().adapts())
                .ifPresent(last -> row.put("estimated_parameters", last.parameters()));
        row.put("plan_ms", Arrays.stream(episode.planMillis()).average().orElseThrow());
        return row;
    }

    /** A row for each state, with the action that was taken from it. The last has none. */
    static List<Map<String, Object>> ofSteps(Episode episode, long index, int markerResolution) {
        Scene plant = episode.task().plant();
        List<TactileSensor> sensors = IntStream.range(0, plant.bodies().size())
                .filter(body -> markerResolution > 0 && plant.bodies().get(body).canMove())
                .mapToObj(body -> TactileSensor.of(
                        plant, body, TactileSensor.of(plant, body).facing(), markerResolution))
                .toList();
        float[] wrenches = episode.objectWrenches();
        float[] efforts = episode.jointEfforts();
        List<Map<String, Object>> rows = new ArrayList<>();
        for (State state : episode.states()) {
            int step = rows.size();
            List<MarkerField> markers =
                    sensors.stream().map(sensor -> sensor.markers(state)).toList();
            Map<String, Object> row = new HashMap<>(Map.of(
                    EPISODE,
                    index,
                    "step",
                    step,
                    "time",
                    step * plant.dynamics().timeStep(),
                    ERROR,
                    episode.errorsMm()[step]));
            row.put("object_poses", numbers(state.objectPoses()));
            row.put("body_poses", numbers(state.bodyPoses()));
            row.put("joint_position", state.jointPositions());
            row.put("object_wrenches", frame(wrenches, step, episode));
            row.put("joint_effort", frame(efforts, step, episode));
            row.put("markers", joined(markers, MarkerField::displacements));
            if (step == 0) {
                row.put("marker_positions", joined(markers, MarkerField::positions));
            }
            if (step < episode.steps()) {
                Plan plan = episode.plans().get(step);
                row.put("action", Model.of(plant).sizes().ofBodies(plan.action()));
                row.put("joint_action", plan.jointAction());
                row.put("phase", Names.of(plan.phase()));
            }
            rows.add(row);
        }
        return rows;
    }

    /** SQL would take a dot for a field of a structure. A whole section gets a prefix, since it may have a column's name. */
    static String columnOf(String key) {
        String name = Names.fold(key).replace("]", "").replaceAll("[^\\p{L}\\d]", "_");
        return key.contains(".") || key.contains("[") ? name : "scene_" + name;
    }

    private static void put(Map<String, Table.Kind> columns, Table.Kind kind, String... names) {
        for (String name : names) {
            if (columns.put(name, kind) != null) {
                throw new InvalidInputException("two columns of the results would both be named '" + name + "'");
            }
        }
    }

    private static float[] frame(float[] frames, int step, Episode episode) {
        int width = frames.length / (episode.steps() + 1);
        return Arrays.copyOfRange(frames, step * width, (step + 1) * width);
    }

    private static double[] numbers(List<Pose> poses) {
        return poses.stream()
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }

    private static double[] joined(List<MarkerField> fields, Function<MarkerField, double[]> part) {
        return fields.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }
}
