package org.hydrosoft.host.scene;

import org.hydrosoft.Scene;

/** Which kinds of soft bound a scene sets. */
final class Bounds {
    private Bounds() {}

    static boolean hasBand(Scene scene) {
        return scene.bodies().stream().anyMatch(body -> body.normalForce().isPresent());
    }

    static boolean hasSlipMargin(Scene scene) {
        return scene.bodies().stream().anyMatch(body -> body.slipMargin() > 0);
    }

    static boolean hasWorkspace(Scene scene) {
        return scene.workspace().isPresent()
                || scene.bodies().stream().anyMatch(body -> body.workspace().isPresent());
    }
}
