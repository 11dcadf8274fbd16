package org.hydrosoft.cli.view;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;

/** One trajectory and all that is needed to draw it, as the arrays of an episode file, checked to fit each other. */
record Recording(Description description, Map<String, NumpyArray> arrays) {
    static final String ACTIONS = "actions";
    static final String JOINT_ACTIONS = "joint_actions";
    static final String PART_POSE = "robot_part_pose";
    static final String OBJECT_POSE = "object_pose";
    static final String BODY_POSE = "body_pose";
    static final String WRENCH = "wrench";
    static final String OBJECT_POSES = "object_poses";
    static final String OBJECT_WRENCHES = "object_wrenches";
    static final String OBJECT_GOALS = "object_goals";
    static final String GOAL_OBJECT = "goal_object";
    static final String POINT_OBJECT = "point_object";
    static final String GOAL = "goal";
    static final String PATH = "path";
    static final String ERROR = "error_mm";
    static final String PLAN_TIME = "plan_ms";
    static final String CANDIDATES = "candidate_pose";
    static final String PHASE = "phase";
    static final String TRIED = "tried_contact";
    static final String BELIEF = "goal_belief";
    static final String MAX_FORCE = "max_force";
    static final String EFFORT_SHARE = "effort_share";
    static final String POINTS = "points";
    static final String CONTACT_INDEX = "contact_index";
    static final String CONTACT_NORMAL = "contact_normal";
    static final String CONTACT_SHEAR = "contact_shear";
    static final String CONTACT_SLIP = "contact_slip";
    static final String VERTICES = "_vertices";
    static final String TRIANGLES = "_triangles";

    /** What the numbers of {@link #PHASE} stand for. Files hold them, so names are only ever added at the end. */
    static final List<String> PHASES = List.of(
            "local",
            "searching",
            "approaching",
            "pushing",
            "grasping",
            "carrying",
            "releasing",
            "holding",
            "stuck",
            "probing",
            "backing-off");

    static final int POSE = Dimensions.POSE;
    static final int POINT = 7;

    private static final Set<String> DRAWN = Set.of(
            ACTIONS,
            PART_POSE,
            OBJECT_POSES,
            OBJECT_GOALS,
            GOAL_OBJECT,
            POINT_OBJECT,
            OBJECT_POSE,
            BODY_POSE,
            WRENCH,
            GOAL,
            PATH,
            ERROR,
            PLAN_TIME,
            CANDIDATES,
            PHASE,
            TRIED,
            BELIEF,
            MAX_FORCE,
            EFFORT_SHARE,
            OBJECT_WRENCHES,
            POINTS,
            CONTACT_INDEX,
            CONTACT_NORMAL,
            CONTACT_SHEAR,
            CONTACT_SLIP);

    /** Whether the page is made from an array of this name. */
    static boolean isDrawn(String name) {
        return DRAWN.contains(name) || name.endsWith(VERTICES) || name.endsWith(TRIANGLES);
    }

    /** What the names of a body's mesh arrays start with. */
    static String body(int index) {
        return "body_" + index;
    }

    /** The same for a rigid part of a robot. */
    static String part(int index) {
        return "robot_part_" + index;
    }

    /** The same for an object. */
    static String object(int index) {
        return index == 0 ? "object" : "object_" + index;
    }

    /** The object that {@link #GOAL} and the candidates' paths are of. */
    int goalObject() {
        return find(GOAL_OBJECT).map(array -> array.ints()[0]).orElse(0);
    }

    /** The object that each of the points lies on. */
    int[] pointObjects() {
        return find(POINT_OBJECT)
                .map(NumpyArray::ints)
                .orElseGet(() -> new int[get(POINTS).shape()[0]]);
    }

    /** K + 1 times O poses. */
    NumpyArray objectPoses() {
        return get(description.objectCount() > 1 ? OBJECT_POSES : OBJECT_POSE);
    }

    NumpyArray get(String name) {
        return find(name).orElseThrow(() -> new InvalidInputException("there is no array '" + name + "'"));
    }

    Optional<NumpyArray> find(String name) {
        return Optional.ofNullable(arrays.get(name));
    }

    /** K + 1. */
    int frames() {
        return get(OBJECT_POSE).shape()[1];
    }

    /** Returns this recording, or says what is wrong with it. */
    Recording checked() {
        int bodies = description.bodies().size();
        if (bodies < 1 || bodies > Require.MOST_BODIES) {
            throw new InvalidInputException(
                    "an episode has 1 to " + Require.MOST_BODIES + " bodies, but this has " + bodies);
        }
        Layout layout = new Layout().with("M", bodies);
        require(layout, ACTIONS, "1, K, M, 6");
        layout.with("K + 1", layout.sizeOf("K") + 1);
        require(layout, OBJECT_POSE, "1, K + 1, 7");
        require(layout, BODY_POSE, "1, K + 1, M, 7");
        require(layout, WRENCH, "1, K + 1, M, 6");
        Map.of(
                        GOAL,
                        "7",
                        PATH,
                        "P, 7",
                        ERROR,
                        "K + 1",
                        PLAN_TIME,
                        "K",
                        PHASE,
                        "K",
                        TRIED,
                        "T, 7",
                        PART_POSE,
                        "1, K + 1, R, 7")
                .forEach((name, shape) -> find(name).ifPresent(_ -> require(layout, name, shape)));
        find(BELIEF).ifPresent(_ -> require(layout, BELIEF, "K, guesses, 7"));
        find(EFFORT_SHARE).ifPresent(_ -> require(layout, EFFORT_SHARE, "K + 1"));
        find(MAX_FORCE).ifPresent(limits -> layout.require(MAX_FORCE, limits, "M"));
        find(CANDIDATES).ifPresent(array -> layout.require(CANDIDATES, array, "K, candidates, H + 1, 7"));
        Stream.of(OBJECT_POSE, OBJECT_POSES, OBJECT_GOALS, BODY_POSE, PART_POSE, GOAL, PATH, CANDIDATES, BELIEF)
                .forEach(this::checkPoses);
        IntStream.range(0, layout.sizeOf("R")).mapToObj(Recording::part).forEach(this::checkMesh);
        find(PHASE).ifPresent(phases -> Layout.requireIndices(PHASE, phases.ints(), 0, 1, PHASES.size()));
        checkContacts(layout);
        checkObjects(layout);
        for (int body = 0; body < bodies; body++) {
            if (!description.bodies().get(body).plane()) {
                checkMesh(body(body));
            }
        }
        return this;
    }

    private void checkObjects(Layout layout) {
        int objects = description.objectCount();
        if (objects < 1 || objects > Require.MOST_OBJECTS) {
            throw new InvalidInputException(
                    "an episode has 1 to " + Require.MOST_OBJECTS + " objects, but this has " + objects);
        }
        layout.with("O", objects);
        if (objects > 1) {
            require(layout, OBJECT_POSES, "1, K + 1, O, 7");
        }
        find(OBJECT_WRENCHES).ifPresent(wrenches -> layout.require(OBJECT_WRENCHES, wrenches, "1, K + 1, O, M, 6"));
        find(OBJECT_GOALS).ifPresent(goals -> layout.require(OBJECT_GOALS, goals, "O, 7"));
        Map.of(GOAL_OBJECT, "1", POINT_OBJECT, "N")
                .forEach((name, shape) -> find(name)
                        .ifPresent(_ -> Layout.requireIndices(
                                name, require(layout, name, shape).ints(), 0, 1, objects)));
        IntStream.range(0, objects).mapToObj(Recording::object).forEach(this::checkMesh);
    }

    /** The bodies, and then any objects that can touch each other. */
    int touchers() {
        return new Dimensions(description.objectCount(), description.bodies().size(), 0).materials();
    }

    /** Only a candidate or one of several goals may be missing, which NaN marks. */
    private void checkPoses(String name) {
        double[] values = find(name).map(NumpyArray::doubles).orElse(new double[0]);
        for (int at = 0; at < values.length; at += POSE) {
            if (!isPose(values, at)
                    && !((name.equals(CANDIDATES) || name.equals(OBJECT_GOALS)) && Double.isNaN(values[at]))) {
                throw new InvalidInputException(
                        "the array '" + name + "' holds a pose that is not a finite position and a unit quaternion");
            }
        }
    }

    static boolean isPose(double[] values, int at) {
        double squared = Arrays.stream(values, at + 3, at + POSE)
                .map(part -> part * part)
                .sum();
        return Arrays.stream(values, at, at + 3).allMatch(part -> Float.isFinite((float) part))
                && Math.abs(squared - 1) < 0.01;
    }

    private void checkContacts(Layout layout) {
        double[] points = require(layout, POINTS, "N, 7").doubles();
        for (int area = POINT - 1; area < points.length; area += POINT) {
            if (points[area] <= 0) {
                throw new InvalidInputException("the array '" + POINTS + "' holds an area that is not positive");
            }
        }
        if (points.length == 0) {
            throw new InvalidInputException("the array '" + POINTS + "' is empty");
        }
        int[] index = require(layout, CONTACT_INDEX, "C, 3").ints();
        require(layout, CONTACT_NORMAL, "C, 3");
        require(layout, CONTACT_SHEAR, "C, 3");
        require(layout, CONTACT_SLIP, "C");
        Layout.requireIndices(CONTACT_INDEX, index, 0, 3, frames());
        Layout.requireIndices(CONTACT_INDEX, index, 1, 3, touchers());
        Layout.requireIndices(CONTACT_INDEX, index, 2, 3, layout.sizeOf("N"));
    }

    private void checkMesh(String owner) {
        Layout layout = new Layout();
        require(layout, owner + VERTICES, "V, 3");
        int[] corners = require(layout, owner + TRIANGLES, "T, 3").ints();
        Layout.requireIndices(owner + TRIANGLES, corners, 0, 1, layout.sizeOf("V"));
    }

    private NumpyArray require(Layout layout, String name, String shape) {
        NumpyArray array = layout.require(name, get(name), shape);
        Layout.requireFinite(name, array);
        return array;
    }
}
