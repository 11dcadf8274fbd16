package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;

/** Finds what a scene allows but its author probably did not mean. */
public final class SceneWarnings {
    private SceneWarnings() {}

    public static List<String> of(Scene scene) {
        List<String> warnings = new ArrayList<>();
        scene.object().surface().mesh().ifPresent(mesh -> warnings.addAll(mesh.warnings()));
        for (Body body : scene.bodies()) {
            if (body.shape() instanceof Shape.OfMesh shape) {
                warnings.addAll(shape.mesh().warnings());
            }
            if (body.shape() instanceof Shape.Plane && body.normal() == NormalSource.OBJECT) {
                warnings.add("body '" + body.name() + "' is a plane with 'normal: object': sliding erases its normal "
                        + "force, so a pushed object creeps into it. A table needs 'normal: body'");
            }
        }
        return warnings.stream().distinct().toList();
    }
}
