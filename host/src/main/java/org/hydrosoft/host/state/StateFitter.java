package org.hydrosoft.host.state;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.model.ForceRows;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.SceneSignature;
import org.hydrosoft.kernels.graph.Address;

/** Converts states for one scene, or refuses them, by the rules of {@link org.hydrosoft.State#fittedTo}. Thread-safe. */
public final class StateFitter {
    /** In metres and radians: a body that has moved less is where the scene puts it. */
    private static final double IN_PLACE = 1e-5;

    private static final String REMEDY = ". To begin at rest in poses of your choice, use the simulator's start";

    private final Model model;
    private final Scene scene;
    private final SceneSignature signature;
    private final List<Poses.Hold> holds;
    private final ForceRows rows;
    private final Function<Poses, Snapshot> atRest;

    /** @param atRest gives the scene's state at rest in some poses */
    public StateFitter(Model model, Function<Poses, Snapshot> atRest) {
        this.model = model;
        scene = model.scene();
        this.atRest = atRest;
        signature = model.signature();
        holds = Poses.holdsOf(scene);
        rows = model.rows();
    }

    /** The state itself if it is this scene's, so that it goes on bit for bit. */
    public Snapshot fit(Snapshot given) {
        Snapshot ordered = ObjectOrder.matched(JointLeaders.matched(given, scene, signature), model);
        Snapshot state = SampledStates.matched(ordered, model, atRest);
        requireCounts(state);
        List<Vector3> centres = Poses.centresOf(scene);
        boolean sameCentre = IntStream.range(0, centres.size())
                .allMatch(object -> state.poses()
                                .centresOfMass()
                                .get(object)
                                .minus(centres.get(object))
                                .length()
                        <= 1e-7);
        if (state.signature() == null && !sameCentre) {
            throw new InvalidInputException("the state is of another object: its centre of mass is not the scene's");
        }
        // Of a state that does not say what it belongs to, only the planes can be checked.
        SceneSignature saved = state.signature() == null ? ofVersionOne() : state.signature();
        if (sameCentre
                && saved.equals(signature)
                && state.rows().equals(rows)
                && state.poses().holds().equals(holds)) {
            return state;
        }
        return converted(state, saved, sameCentre);
    }

    /** It had the object's own points, which automatic contact does not use. */
    private SceneSignature ofVersionOne() {
        return model.contact().automatic()
                ? Model.of(scene.withAutomaticContact(false)).signature()
                : signature;
    }

    private void requireCounts(Snapshot state) {
        SceneSignature saved = state.signature();
        List<String> joints = saved == null ? List.of() : saved.joints();
        if (!joints.equals(signature.joints())) {
            throw new InvalidInputException(
                    "the state has the joints " + joints + ", but the scene has " + signature.joints());
        }
        int objects = state.poses().centresOfMass().size();
        if (objects != scene.objects().size()) {
            throw new InvalidInputException("the state has " + objects + " objects, but the scene has "
                    + scene.objects().size());
        }
        for (int object = 0; object < objects; object++) {
            int points = state.signature() == null
                    ? state.rows().longest()
                    : state.signature().objects().get(object).points();
            Surface surface = scene.objects().get(object).surface();
            if (state.bodyCount() != holds.size() || points != surface.size()) {
                throw new InvalidInputException("the state has " + state.bodyCount() + " bodies and " + points
                        + " points, but the scene has " + holds.size() + " and " + surface.size());
            }
        }
    }

    private Snapshot converted(Snapshot state, SceneSignature saved, boolean sameCentre) {
        for (int object = 0; object < signature.objects().size(); object++) {
            if (!signature.objects().get(object).isLike(saved.objects().get(object))) {
                throw new InvalidInputException("the state is of another object"
                        + (signature.objects().size() > 1
                                ? " than '" + scene.objects().get(object).name() + "'"
                                        + (saved.objectNames().isEmpty() ? ", or has them in another order" : "")
                                : "")
                        + ": it has as many points, but they lie elsewhere" + REMEDY);
            }
        }
        boolean sameObjects = saved.objects().equals(signature.objects());
        Set<Integer> stale = IntStream.range(0, rows.count())
                .filter(row -> !sameObjects || !isSampledAlike(state, saved, row))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        for (int body = 0; body < holds.size(); body++) {
            requireInOrder(saved, body);
            boolean sameShape =
                    saved.shapes().get(body).equals(signature.shapes().get(body))
                            && state.poses().holds().get(body).equals(holds.get(body));
            if (!sameShape) {
                requireMeaningfulPose(state, body);
                stale.add(body);
            }
        }
        Poses poses = sameCentre
                        && saved.kinematics() == signature.kinematics()
                        && state.poses().holds().equals(holds)
                ? state.poses()
                : state.poses().heldFor(model);
        PointForces forces = stale.isEmpty() ? state.loaded() : renewed(state, saved, atRest.apply(poses), stale);
        return new Snapshot(poses, forces, rows, state.substeps(), signature);
    }

    /** A renamed body is taken by its place, unless its shape shows that it has changed places too. */
    private void requireInOrder(SceneSignature saved, int body) {
        String name = saved.names().get(body);
        Integer shape = saved.shapes().get(body);
        int place = signature.names().indexOf(name);
        if (place < 0 && !shape.equals(signature.shapes().get(body))) {
            place = IntStream.range(0, holds.size())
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
    private void requireMeaningfulPose(Snapshot state, int index) {
        Body body = scene.bodies().get(index);
        Pose moved = scene.bodyPoses()
                .get(index)
                .inverse()
                .times(state.poses().bodies().get(index));
        boolean inPlace = moved.position().length() <= IN_PLACE
                && moved.orientation().rotationVector().length() <= IN_PLACE;
        boolean wasPlane = state.poses().holds().get(index) == Poses.Hold.AS_PLANE;
        if (!inPlace && (!body.canMove() || wasPlane != (holds.get(index) == Poses.Hold.AS_PLANE))) {
            throw new InvalidInputException(
                    "body '" + body.name() + "' is " + (wasPlane ? "a plane" : "of another shape")
                            + " in the state, and is not where the scene puts it, so its pose says nothing of the scene's shape"
                            + REMEDY);
        }
    }

    private PointForces renewed(Snapshot state, SceneSignature saved, Snapshot fresh, Set<Integer> stale) {
        PointForces.Builder forces = new PointForces.Builder(rows.points());
        for (int row = 0; row < rows.count(); row++) {
            if (!stale.contains(row)) {
                forces.addAll(
                        rows.start(row),
                        rows.length(row),
                        state.loaded(),
                        state.rows().start(row));
            } else if (isSampledAlike(state, saved, row)
                    || (hasOwnPoints(row) && state.rows().length(row) == rows.length(row))) {
                addWithOldShear(row, state, fresh.loaded(), forces);
            } else if (isAsReleased(state, saved, row)) {
                ReleasedForces.carry(
                        row,
                        state,
                        model.releasedPairs().rows().get(row),
                        fresh,
                        model.pairs().rows().get(row),
                        forces);
            } else {
                forces.addAll(rows.start(row), rows.length(row), fresh.loaded(), rows.start(row));
            }
        }
        return forces.build();
    }

    /** Shear is kept, so that a grip goes on holding, but it falls with the normal force to stay within friction. */
    private void addWithOldShear(int row, Snapshot state, PointForces fresh, PointForces.Builder forces) {
        for (int force = fresh.firstFrom(rows.start(row)); force < fresh.firstFrom(rows.start(row + 1)); force++) {
            int point = fresh.point(force) - rows.start(row);
            float[] renewed = {fresh.value(force, 0), 0, 0, 0};
            float old = state.force(row, point, 0);
            float share = old > 0 ? Math.min(1, renewed[0] / old) : 0;
            for (int shear = 1; shear < Address.FORCE; shear++) {
                renewed[shear] = state.force(row, point, shear) * share;
            }
            forces.add(fresh.point(force), renewed, 0);
        }
    }

    /** The released points take long to make, so they are made only for a row that may need them. */
    private boolean isAsReleased(Snapshot state, SceneSignature saved, int row) {
        return saved.objects().equals(signature.objects())
                && saved.shapes().equals(signature.shapes())
                && state.loaded().firstFrom(state.rows().start(row))
                        < state.loaded().firstFrom(state.rows().start(row + 1))
                && saved.rows().get(row)
                        == SceneSignature.ofRow(model.releasedPairs().rows().get(row));
    }

    private boolean isSampledAlike(Snapshot state, SceneSignature saved, int row) {
        return saved.rows().get(row).equals(signature.rows().get(row))
                && state.rows().length(row) == rows.length(row);
    }

    /** A similar object's points follow each other as this one's do. */
    private boolean hasOwnPoints(int row) {
        return model.pairs().rows().get(row).stream()
                .allMatch(pair -> pair.carrier() < scene.objects().size()
                        && pair.points()
                                .equals(scene.objects().get(pair.carrier()).surface()));
    }
}
