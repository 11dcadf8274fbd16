package org.hydrosoft;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Address;

/** Converts states for one scene, or refuses them, by the rules of {@link State#fittedTo}. Thread-safe. */
final class StateFitter {
    /** In metres and radians: a body that has moved less is where the scene puts it. */
    private static final double IN_PLACE = 1e-5;

    private static final String REMEDY = ". To begin at rest in poses of your choice, use the simulator's start";

    private final Scene scene;
    private final SceneSignature signature;
    private final List<Boolean> planes;
    private final Function<Poses, State> atRest;

    /** @param atRest gives the scene's state at rest in some poses */
    StateFitter(Scene scene, Function<Poses, State> atRest) {
        this.scene = scene;
        this.atRest = atRest;
        signature = SceneSignature.of(scene);
        planes = Poses.planesOf(scene);
    }

    SceneSignature signature() {
        return signature;
    }

    /** The state itself if it is this scene's, so that it goes on bit for bit. */
    State fit(State state) {
        Surface surface = scene.object().surface();
        if (state.bodyCount() != planes.size() || state.pointCount() != surface.size()) {
            throw new InvalidInputException("the state has " + state.bodyCount() + " bodies and " + state.pointCount()
                    + " points, but the scene has " + planes.size() + " and " + surface.size());
        }
        boolean sameCentre =
                state.poses.centreOfMass().minus(surface.centreOfMass()).length() <= 1e-7;
        if (state.signature == null && !sameCentre) {
            throw new InvalidInputException("the state is of another object: its centre of mass is not the scene's");
        }
        // Of a state that does not say what it belongs to, only the planes can be checked.
        SceneSignature saved = state.signature == null ? signature : state.signature;
        if (sameCentre && saved.equals(signature) && state.poses.planes().equals(planes)) {
            return state;
        }
        return converted(state, saved, sameCentre);
    }

    private State converted(State state, SceneSignature saved, boolean sameCentre) {
        boolean sameObject = saved.surface() == signature.surface();
        if (!sameObject && !signature.hasObjectLike(saved)) {
            throw new InvalidInputException(
                    "the state is of another object: it has as many points, but they lie elsewhere" + REMEDY);
        }
        List<Integer> stale = new ArrayList<>();
        for (int body = 0; body < planes.size(); body++) {
            requireInOrder(saved, body);
            boolean sameShape =
                    saved.shapes().get(body).equals(signature.shapes().get(body))
                            && state.poses.planes().get(body).equals(planes.get(body));
            if (!sameShape) {
                requireMeaningfulPose(state, body);
            }
            if (!sameShape || !sameObject) {
                stale.add(body);
            }
        }
        Poses poses = sameCentre && state.poses.planes().equals(planes) ? state.poses : state.poses.heldFor(scene);
        float[] forces = stale.isEmpty() ? state.forces : renewed(state, atRest.apply(poses), stale);
        return new State(poses, forces, state.pointCount(), state.substeps, signature);
    }

    /** A renamed body is taken by its place, unless its shape shows that it has changed places too. */
    private void requireInOrder(SceneSignature saved, int body) {
        String name = saved.names().get(body);
        Integer shape = saved.shapes().get(body);
        int place = signature.names().indexOf(name);
        if (place < 0 && !shape.equals(signature.shapes().get(body))) {
            place = IntStream.range(0, planes.size())
                    .filter(other -> signature.shapes().get(other).equals(shape)
                            && !saved.shapes().get(other).equals(shape))
                    .findFirst()
                    .orElse(-1);
        }
        if (place >= 0 && place != body) {
            throw new InvalidInputException("the state has its bodies in another order: '" + name + "' is body " + body
                    + " of the state, but body " + place + " of the scene. List the scene's bodies as the state does");
        }
    }

    /** Where a table's origin is depends on its shape: a plane's is on its top, and a box's in its middle. */
    private void requireMeaningfulPose(State state, int index) {
        Body body = scene.bodies().get(index);
        Pose moved = body.pose().inverse().times(state.bodyPoses().get(index));
        boolean inPlace = moved.position().length() <= IN_PLACE
                && moved.orientation().rotationVector().length() <= IN_PLACE;
        boolean wasPlane = state.poses.planes().get(index);
        if (!inPlace && (!body.canMove() || wasPlane != planes.get(index))) {
            throw new InvalidInputException(
                    "body '" + body.name() + "' is " + (wasPlane ? "a plane" : "of another shape")
                            + " in the state, and is not where the scene puts it, so its pose says nothing of the scene's shape"
                            + REMEDY);
        }
    }

    /** Shear is kept, so that a grip goes on holding, but it falls with the normal force to stay within friction. */
    private static float[] renewed(State state, State fresh, List<Integer> bodies) {
        float[] forces = state.forces.clone();
        int length = state.pointCount() * Address.FORCE;
        for (int body : bodies) {
            for (int at = body * length; at < (body + 1) * length; at += Address.FORCE) {
                float share = forces[at] > 0 ? Math.min(1, fresh.forces[at] / forces[at]) : 0;
                forces[at] = fresh.forces[at];
                for (int shear = at + 1; shear < at + Address.FORCE; shear++) {
                    forces[shear] *= share;
                }
            }
        }
        return forces;
    }
}
