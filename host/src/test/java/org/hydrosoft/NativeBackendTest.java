package org.hydrosoft;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import org.hydrosoft.host.engine.NativeBackend;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class NativeBackendTest extends SimdBackendSuite {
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
    Compute compute() {
        return Compute.DEFAULT.withBackend(Backend.NATIVE);
    }
}
