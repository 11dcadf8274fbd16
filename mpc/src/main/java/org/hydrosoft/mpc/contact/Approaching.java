package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;

/** Goes to a contact without touching anything, and then does what was proposed there. */
final class Approaching implements Manoeuvre {
    private final Stage stage;
    private final Course course;
    private final List<Pose> objects;
    private final Manoeuvre then;
    private boolean hasArrived;
    private int stepsToLeave;

    /**
     * @param objects where they are taken to stay, once the bodies have left them
     * @param stepsToLeave how long that takes
     */
    Approaching(Stage stage, List<Posture> route, List<Pose> objects, int stepsToLeave, Manoeuvre then) {
        this.stage = stage;
        this.objects = objects;
        this.stepsToLeave = stepsToLeave;
        this.then = then;
        course = new Course(stage.kinematics(), route);
    }

    @Override
    public List<float[]> advance(State state, float[] previous, Aim aim, BooleanSupplier late) {
        if (!hasArrived) {
            if (stepsToLeave-- <= 0 && stage.clearance().differ(objects, state.objectPoses())) {
                return List.of();
            }
            List<float[]> actions = course.advance(stage.kinematics().commanded(state), previous, Stroke.STEPS);
            if (!actions.isEmpty()) {
                return actions;
            }
            hasArrived = true;
        }
        return then.advance(state, previous, aim, late);
    }

    @Override
    public Plan.Phase phase() {
        return hasArrived ? then.phase() : Plan.Phase.APPROACHING;
    }
}
