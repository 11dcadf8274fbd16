package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.QuaternionHints;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Skeleton;
import org.jspecify.annotations.Nullable;

/** Finds what a scene allows but its author probably did not mean. */
public final class SceneWarnings {
    private static final int MOST_ORIENTATIONS = 5;

    private SceneWarnings() {}

    public static List<String> of(Model model, @Nullable ContactLaw idleLaw) {
        Scene scene = model.scene();
        List<String> warnings = new ArrayList<>();
        if (idleLaw != null && scene.bodies().stream().noneMatch(body -> body.law() == idleLaw)) {
            warnings.add(
                    "the law '" + Names.of(idleLaw)
                            + "' was set on no body: it is for those that can move, and none has limits or a link. Give a fixed body its own 'model'");
        }
        SceneSource.of(scene).ifPresent(source -> warnings.addAll(doubtfulOrientations(source)));
        for (int i = 0; i < scene.objects().size(); i++) {
            Surface surface = scene.objects().get(i).surface();
            surface.mesh().ifPresent(mesh -> warnings.addAll(mesh.warnings()));
            if (facesInward(surface)) {
                warnings.add(Pair.nameOf(i, scene)
                        + "'s normals point towards its centre of mass; a point list needs outward normals");
            }
        }
        for (Body body : scene.bodies()) {
            if (body.shape() instanceof Shape.OfMesh shape) {
                warnings.addAll(shape.mesh().warnings());
            }
            if (body.shape() instanceof Shape.Plane
                    && (body.hasNormal() || !model.contact().automatic())
                    && body.normal() == NormalSource.OBJECT) {
                warnings.add("body '" + body.name() + "' is a plane with 'normal: object': sliding erases its normal "
                        + "force, so a pushed object creeps into it. A table needs 'normal: body'");
            }
        }
        warnings.addAll(model.pairs().warnings());
        scene.robots()
                .forEach(robot -> warnings.addAll(Skeleton.of(robot.file()).omissions()));
        warnings.addAll(model.guards().warnings());
        warnings.addAll(UnitChecks.of(scene));
        warnings.addAll(ContactChecks.of(model));
        warnings.addAll(new OverlapChecks(Model.of(scene).contact().meshes()).of(scene));
        warnings.addAll(idleBounds(scene));
        SceneSource.of(scene).ifPresent(source -> warnings.addAll(IdleKeys.of(scene, source)));
        return warnings.stream().distinct().toList();
    }

    /** From the text, since the scene holds them normalised. */
    private static List<String> doubtfulOrientations(SceneSource source) {
        Setting root = source.root();
        List<String> all = Stream.of(
                        source.objects(),
                        source.objects().stream()
                                .map(object -> object.get("goal"))
                                .toList(),
                        List.copyOf(source.shapes().values()),
                        List.of(root.get("goal")),
                        root.get("robots").items(),
                        root.get("bodies").items(),
                        root.get("path").items())
                .flatMap(List::stream)
                .map(pose -> pose.get("orientation"))
                .filter(Setting::isPresent)
                .flatMap(given -> QuaternionHints.warning(given.numbers(4), 0).map(given::locate).stream())
                .toList();
        if (all.size() <= MOST_ORIENTATIONS) {
            return all;
        }
        String rest = "in all, " + all.size() + " of the scene's orientations are not unit quaternions";
        return Stream.concat(all.stream().limit(MOST_ORIENTATIONS), Stream.of(rest))
                .toList();
    }

    /** The sum is three times the enclosed volume, and has the wrong sign if the normals do. */
    private static boolean facesInward(Surface surface) {
        Vector3 offset = surface.centreOfMass().minus(surface.centroid());
        return IntStream.range(0, surface.size())
                                .mapToDouble(i -> surface.area(i)
                                        * surface.position(i).plus(offset).dot(surface.normal(i)))
                                .sum()
                        < 0
                && surface.mesh().isEmpty();
    }

    private static List<String> idleBounds(Scene scene) {
        List<String> terms = new ArrayList<>();
        if (SoftBounds.hasBand(scene) && scene.cost().normalForce() == 0) {
            terms.add("normal_force");
        }
        if (SoftBounds.hasSlipMargin(scene) && scene.cost().slip() == 0) {
            terms.add("slip");
        }
        if (SoftBounds.hasWorkspace(scene) && scene.cost().workspace() == 0) {
            terms.add("workspace");
        }
        return terms.stream()
                .map(term -> "the cost's '" + term + "' weight is zero, so planning ignores that bound")
                .toList();
    }
}
