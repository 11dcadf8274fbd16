package org.hydrosoft.cli;

import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.host.identify.Rig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for a scene, and which of its bodies is the sensor that logs are of. */
final class RigOptions {
    @Parameters(
            index = "0",
            paramLabel = "SCENE",
            description = "The object, where it is fixed, and the sensor's body.")
    private String name;

    @Option(
            names = "--body",
            order = 5,
            paramLabel = "NAME",
            description = "The sensor's body. Default: the only one, or the only one that can move.")
    private @Nullable String body;

    Rig rig(Compute compute, Console console) {
        Scene scene = SceneOptions.load(name).scene();
        scene.warnings().forEach(console::warn);
        return new Rig(scene, Rig.sensorOf(scene, body), ContactLaw.NH, compute);
    }
}
