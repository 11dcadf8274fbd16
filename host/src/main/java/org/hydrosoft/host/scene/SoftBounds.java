package org.hydrosoft.host.scene;

import java.util.stream.IntStream;
import org.hydrosoft.Scene;

/** Which kinds of soft bound a scene sets. */
final class SoftBounds {
    private SoftBounds() {}

    static boolean hasBand(Scene scene) {
        return scene.bodies().stream().anyMatch(body -> body.normalForce().isPresent());
    }

    static boolean hasSlipMargin(Scene scene) {
        return scene.bodies().stream().anyMatch(body -> body.slipMargin() > 0);
    }

    static boolean hasWorkspace(Scene scene) {
        return IntStream.range(0, scene.objects().size())
                        .anyMatch(object -> scene.workspace(object).isPresent())
                || scene.bodies().stream().anyMatch(body -> body.workspace().isPresent());
    }
}
