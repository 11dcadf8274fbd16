package org.hydrosoft.host.scene;

import org.hydrosoft.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.host.geometry.ContactChecks;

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
        if (facesInward(scene.object().surface())) {
            warnings.add("the object's normals point towards its centre of mass; a point list needs outward normals");
        }
        warnings.addAll(UnitChecks.of(scene));
        warnings.addAll(ContactChecks.of(scene));
        warnings.addAll(idleBounds(scene));
        return warnings.stream().distinct().toList();
    }

    /** The sum is three times the enclosed volume, and has the wrong sign if the normals do. */
    private static boolean facesInward(Surface surface) {
        Vector3 offset = surface.centreOfMass().minus(surface.centroid());
return IntStream.range(0, surface.size())
                                .mapToDouble(i ->
                                        surface.area(i) * surface.position(i).plus(offset).dot(surface.normal(i)))
                                .sum()
                        < 0
                && surface.mesh().isEmpty();
    }

    private static List<String> idleBounds(Scene scene) {
        List<String> terms = new ArrayList<>();
        if (Bounds.hasBand(scene) && scene.cost().normalForce() == 0) {
            terms.add("normal_force");
        }
        if (Bounds.hasSlipMargin(scene) && scene.cost().slip() == 0) {
            terms.add("slip");
        }
        if (Bounds.hasWorkspace(scene) && scene.cost().workspace() == 0) {
            terms.add("workspace");
        }
        return terms.stream()
                .map(term -> "the cost's '" + term + "' weight is zero, so planning ignores that bound")
                .toList();
    }
}
