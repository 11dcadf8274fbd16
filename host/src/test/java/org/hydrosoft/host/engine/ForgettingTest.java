package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.List;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.audition.Audition;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;
import org.junit.jupiter.api.Test;

/** What is made for a scene goes with it. */
class ForgettingTest {
    @Test
    void gridsAndPointsGoWithTheirSceneThoughNoOtherIsOpened() {
        List<WeakReference<?>> made = simulateAMesh();
        System.gc();

        assertThat(made).allMatch(part -> part.get() == null);
    }

    @Test
    void aCostAddsOneStageAndOnlyTheLastFewAreKept() {
        Scene scene = Audition.scene();
        List<Stage> shared =
                new KernelModel(Model.of(scene)).program(Program.Mode.ADJOINT).stages();
        assertThat(withCost(scene, 1).stages())
                .filteredOn(stage -> !shared.contains(stage))
                .isNotEmpty()
                .allMatch(stage -> stage.name().contains("custom cost"));

        WeakReference<Program> early = new WeakReference<>(withCost(scene, 2));
        for (int weight = 3; weight < 23; weight++) {
            withCost(scene, weight);
        }
        System.gc();
        assertThat(early.get()).isNull();
    }

    private static List<WeakReference<?>> simulateAMesh() {
        Scene scene = Audition.scene();
        Shape.OfMesh dome = (Shape.OfMesh) scene.bodies().getFirst().shape();
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            var _ = simulator.start();
        }
        return List.of(
                new WeakReference<>(
                        DistanceGrid.of(dome.mesh(), dome.resolution()).values()),
                new WeakReference<>(Model.of(scene).pairs()));
    }

    private static Program withCost(Scene scene, double weight) {
        Scene costly = scene.withCost(
                scene.cost().withCustom(step -> step.object().position().x().times(weight)));
        return new KernelModel(Model.of(costly)).program(Program.Mode.ADJOINT);
    }
}
