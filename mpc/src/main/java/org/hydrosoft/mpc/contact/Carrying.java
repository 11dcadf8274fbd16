package org.hydrosoft.mpc.contact;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;
import org.jspecify.annotations.Nullable;

/** Closes a grasp, steers the object through some poses by where it is seen to be, and lets it go. */
final class Carrying implements Manoeuvre {
    /** Further tries at the last two poses, since the object gives in the grasp. */
    private static final int CORRECTIONS = 2;
    /** Of the object's reach: if it ends a leg this far from where it should, it has slipped out. */
    private static final double LOST = 0.5;

    private final Stage stage;
    private final int object;
    private final List<Integer> bodies;
    private final Deque<Pose> path = new ArrayDeque<>();
    private final boolean letsGo;
    private Course course;
    private Plan.Phase phase = Plan.Phase.GRASPING;
    private @Nullable Pose expected;

    Carrying(Stage stage, int object, List<Integer> bodies, Posture closed, List<Pose> poses, boolean letsGo) {
        this.stage = stage;
        this.object = object;
        this.bodies = bodies;
        this.letsGo = letsGo;
        course = new Course(stage.kinematics(), List.of(closed));
        for (int i = 0; i < poses.size(); i++) {
            path.addAll(Collections.nCopies(i < poses.size() - 2 ? 1 : 1 + CORRECTIONS, poses.get(i)));
        }
    }

    /** Where some bodies go if they move as one with an object. */
    static Map<Integer, Pose> carried(List<Integer> bodies, Posture posture, Pose from, Pose to) {
        Pose move = to.times(from.inverse());
        return bodies.stream().collect(Collectors.toMap(body -> body, body -> move.times(posture.of(body))));
    }

    @Override
    public List<float[]> advance(State state, float[] previous, Aim aim, BooleanSupplier late) {
        Posture posture = stage.kinematics().commanded(state);
        List<float[]> actions = course.advance(posture, previous, Stroke.STEPS);
        if (!actions.isEmpty() || phase == Plan.Phase.RELEASING) {
            return actions;
        }
        Pose seen = state.objectPoses().get(object);
        double reach = stage.clearance().objects.get(object).reach;
        boolean isLost =
                expected != null && seen.position().minus(expected.position()).length() > LOST * reach;
        Posture next;
        if (!path.isEmpty() && !isLost) {
            phase = Plan.Phase.CARRYING;
            expected = path.removeFirst();
            next = stage.kinematics().placed(posture, carried(bodies, posture, seen, expected));
        } else if (letsGo && !isLost) {
            phase = Plan.Phase.RELEASING;
            next = stage.clearance()
                    .withdrawn(stage.kinematics().measured(state), state.objectPoses(), 2 * stage.clearance().margin);
        } else {
            return List.of();
        }
        course = new Course(stage.kinematics(), List.of(next));
        return course.advance(posture, previous, Stroke.STEPS);
    }

    @Override
    public Plan.Phase phase() {
        return phase;
    }
}
