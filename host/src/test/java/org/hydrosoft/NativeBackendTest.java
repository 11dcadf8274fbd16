package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import org.hydrosoft.host.engine.NativeBackend;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class NativeBackendTest extends BackendSuite {
    private static final Compute NATIVE = Compute.DEFAULT.withBackend(Backend.NATIVE);

    @BeforeAll
    static void assumeUsable() {
        Optional<String> whyNot = NativeBackend.installed().whyNone();
        whyNot.ifPresent(why -> System.err.println("SKIPPED: the native backend was not run, since " + why));
        assumeTrue(whyNot.isEmpty());
    }

    /** Between them, these have every operation: a grid's, a mesh's search, and cells. */
    @Override
    List<Variety> varieties() {
        return EVERY_SCENE
                ? super.varieties()
                : List.of(Variety.NH_SPHERE, Variety.PFF_MESH, Variety.BUBBLE_ON_PARTS, Variety.PAD_TWO_ITERATIONS);
    }

    @Override
    List<Variety> forwards() {
        return EVERY_SCENE ? varieties() : List.of(Variety.NH_SPHERE);
    }

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        Simulator simulator = Simulator.of(scene, NATIVE);
        if (mode == null) {
            simulator.warmUp();
        } else {
            simulator.warmUp(mode);
        }
        return simulator;
    }

    @ParameterizedTest
    @MethodSource("varieties")
    void givesTheScalarBackendsBitsOnAnyThreads(Variety variety) {
        Scene scene = sceneOf(variety);
        Batch batch = Rigs.random(scene, 41, 3, 1).withOutputs(Output.values());
        simulator(scene, DerivativeMode.REVERSE).close();
        Gradients expected = Simulator.of(scene, Rigs.SCALAR).gradient(batch, DerivativeMode.REVERSE);
        Gradients actual = Simulator.of(scene, NATIVE.withThreads(3)).gradient(batch, DerivativeMode.REVERSE);

        assertThat(actual.rollouts().objectPoses())
                .isEqualTo(expected.rollouts().objectPoses());
        assertThat(actual.rollouts().forces()).isEqualTo(expected.rollouts().forces());
        assertThat(actual.actions()).isEqualTo(expected.actions());
        assertThat(actual.parameters()).isEqualTo(expected.parameters());
    }
}
