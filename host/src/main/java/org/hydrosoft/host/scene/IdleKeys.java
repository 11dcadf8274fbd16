package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.Integrator;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;

/** Collects warnings of keys that have no effect, each with its file and line. */
final class IdleKeys {
    static final String CLAMPED = "under 'integrator: fixed' no object moves";

    private final List<String> warnings = new ArrayList<>();

    static List<String> of(Scene scene, SceneSource source) {
        IdleKeys idle = new IdleKeys();
        new IdleSceneKeys(scene, source, idle).find();
        new IdleTaskKeys(scene, idle).find(source.root());
        return idle.warnings;
    }

    /** Warns of each of some keys that the section has. */
    void warnIf(boolean isIdle, Setting section, String reason, String... keys) {
        for (String key : keys) {
            if (isIdle && section.get(key).isPresent()) {
                warn(section.get(key), key + " has no effect, since " + reason);
            }
        }
    }

    /** For the scene's integrator, or the plant's. */
    void warnOfCount(Setting iterations, Integrator integrator) {
        if (integrator != Integrator.IMPLICIT
                && iterations.orElse(false, count -> !Names.fold(count.text()).equals("auto"))) {
            warn(
                    iterations,
                    "this count has no effect, since the " + Names.of(integrator) + " integrator does not iterate");
        }
    }

    void warn(Setting key, String warning) {
        warnings.add(key.locate(warning));
    }
}
