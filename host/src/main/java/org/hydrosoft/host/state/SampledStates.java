package org.hydrosoft.host.state;

import java.util.Optional;
import java.util.function.Function;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.SceneSignature;

/** Converts the states of a scene that was of version 1 and had {@code samples}, as some built-in tasks were and had. */
final class SampledStates {
    private SampledStates() {}

    /** Any other state is returned as it is. */
    static Snapshot matched(Snapshot state, Model model, Function<Poses, Snapshot> atRest) {
        return sampledAs(state, model)
                .map(old -> carried(state, old, model, atRest.apply(state.poses())))
                .orElse(state);
    }

    private static Optional<Model> sampledAs(Snapshot state, Model model) {
        Scene scene = model.scene();
        RigidObject object = scene.objects().getFirst();
        SceneSignature saved = state.signature();
        int points = saved == null
                ? state.rows().longest()
                : saved.objects().getFirst().points();
        if (!model.contact().automatic()
                || scene.objects().size() > 1
                || points == object.surface().size()) {
            return Optional.empty();
        }
        return object.surface()
                .shape()
                .filter(_ -> object.surface().isAutomatic())
                .map(shape -> object.withSurface(Surface.of(shape, points)))
                .map(sampled -> Model.of(scene.withObject(0, sampled).withAutomaticContact(false)))
                .filter(old -> state.rows().equals(old.rows())
                        && state.poses().holds().equals(Poses.holdsOf(scene))
                        && (saved == null || saved.equals(old.signature())));
    }

    private static Snapshot carried(Snapshot state, Model old, Model model, Snapshot fresh) {
        PointForces.Builder forces = new PointForces.Builder(model.rows().points());
        for (int row = 0; row < model.rows().count(); row++) {
            ReleasedForces.carry(
                    row,
                    state,
                    old.pairs().rows().get(row),
                    fresh,
                    model.pairs().rows().get(row),
                    forces);
        }
        return new Snapshot(state.poses(), forces.build(), model.rows(), state.substeps(), model.signature());
    }
}
