package org.hydrosoft.host.robotfile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.MeshSource;

/** Reads MJCF's geoms, whose sizes are halves. */
final class MjcfGeoms {
    private final MjcfDocument document;
    private final Consumer<String> warnings;
    private final Map<String, Xml> assets = new HashMap<>();
    private final Map<String, MeshSource> meshes = new HashMap<>();

    MjcfGeoms(MjcfDocument document, Folder folder, Consumer<String> warnings) {
        this.document = document;
        this.warnings = warnings;
        String directory = document.setting("meshdir", document.setting("assetdir", "."));
        for (Xml asset : document.inSections("asset")) {
            if (asset.tag().equals("mesh")) {
                String path = asset.text("file", "").replace('\\', '/');
                String bare = path.substring(path.lastIndexOf('/') + 1);
                String name = asset.text("name", bare.replaceFirst("\\.[^.]*$", ""));
                assets.put(name, document.withDefaults(asset, MjcfDocument.MAIN_CLASS));
                String file = document.setting("strippath", "false").equals("true") ? bare : path;
                String inDirectory = Folder.resolve((directory.isEmpty() ? "." : directory) + "/", file);
                // MuJoCo looks from the main file first, and then beside the included one that names the mesh.
                List<String> places = Stream.of(
                                Folder.resolve(document.files.getFirst(), inDirectory),
                                Folder.resolve(document.fileOf(asset), file),
                                Folder.resolve(document.fileOf(asset), inDirectory))
                        .limit(document.fileOf(asset).equals(document.files.getFirst()) ? 1 : 3)
                        .distinct()
                        .toList();
                if (!path.isEmpty()) {
                    meshes.put(name, new MeshSource(folder, places, asset));
                }
            }
        }
    }

    static boolean collides(Xml geom) {
        return geom.number("contype", 1) != 0 || geom.number("conaffinity", 1) != 0;
    }

    /** For an element that has its defaults, in a frame of its body. */
    Geom read(Xml geom, Pose frame) {
        try {
            return geom.checked(
                    () -> geom.has("mesh") ? mesh(geom, frame.times(document.poseOf(geom))) : primitive(geom, frame));
        } catch (InvalidInputException unusable) {
            return new Geom.Unsupported(String.valueOf(unusable.getMessage()));
        }
    }

    private Geom mesh(Xml geom, Pose pose) {
        Xml asset = assets.get(geom.text("mesh"));
        MeshSource source = meshes.get(geom.text("mesh"));
        if (asset == null) {
            throw geom.error(Names.unknown("mesh", geom.text("mesh"), assets.keySet()));
        }
        if (source == null) {
            throw asset.error("a mesh that has no file is not supported");
        }
        double[] turn = asset.numbers("refquat", 1, 0, 0, 0);
        Pose reference = asset.checked(() -> new Pose(
                Vector3.of(asset.numbers("refpos", 0, 0, 0), 0), new Quaternion(turn[0], turn[1], turn[2], turn[3])));
        Vector3 scale = Vector3.of(asset.numbers("scale", 1, 1, 1), 0);
        if (geom.text("type", "sphere").matches("mesh|sdf")) {
            return new Geom.OfMesh(source, reference, scale, pose);
        }
        String type = primitiveType(geom);
        PrimitiveFit fit = new PrimitiveFit(
                type,
                inertiaOf(asset, geom),
                document.setting("fitaabb", "false").equals("true"),
                geom.number("fitscale", 1));
        return new Geom.Fitted(
                new Geom.OfMesh(source, reference, scale, Pose.IDENTITY),
                mesh -> geom.checked(() -> {
                    PrimitiveFit.Result found = fit.to(mesh);
                    return new Geom.Placed(shapeOf(type, found.size().toArray()), pose.times(found.pose()));
                }));
    }

    private PrimitiveFit.Inertia inertiaOf(Xml asset, Xml geom) {
        String way = asset.text(
                "inertia", document.setting("exactmeshinertia", "false").equals("true") ? "exact" : "legacy");
        if (way.equals("convex")) {
            if (collides(geom)) {
                warnings.accept(geom.locate("this geom is fitted to the mesh " + Names.quote(geom.text("mesh"))
                        + " itself, and not to its convex hull as in MuJoCo: give it a 'size' if they differ"));
            }
            return PrimitiveFit.Inertia.LEGACY;
        }
        return asset.checked(() -> Names.parse(PrimitiveFit.Inertia.class, "inertia", way));
    }

    /** Of a geom or a site, which may be given by its two ends. */
    static Pose poseOf(Xml element, MjcfDocument document) {
        if (!element.has("fromto")) {
            return document.poseOf(element);
        }
        Vector3 from = Vector3.of(element.exactly("fromto", 6), 0);
        Vector3 to = Vector3.of(element.exactly("fromto", 6), 3);
        return element.checked(() -> Require.nearby(
                new Pose(from.plus(to).times(0.5), Rotations.between(new Vector3(0, 0, 1), from.minus(to)))));
    }

    private Geom primitive(Xml geom, Pose frame) {
        String type = primitiveType(geom);
        double[] size = Arrays.copyOf(geom.list("size"), 3);
        if (geom.has("fromto")) {
            double[] ends = geom.exactly("fromto", 6);
            double half = Vector3.of(ends, 3).minus(Vector3.of(ends, 0)).length() / 2;
            size = type.matches("box|ellipsoid")
                    ? new double[] {size[0], size[0], half}
                    : new double[] {size[0], half, 0};
        }
        return new Geom.Placed(shapeOf(type, size), frame.times(poseOf(geom, document)));
    }

    private static String primitiveType(Xml geom) {
        String type = geom.text("type", "sphere");
        if (!type.matches("sphere|capsule|cylinder|box|ellipsoid")) {
            throw geom.error("a geom of type " + Names.quote(type) + " is not supported on a robot");
        }
        return type;
    }

    private static Shape shapeOf(String type, double[] size) {
        return switch (type) {
            case "sphere" -> new Shape.Sphere(size[0]);
            case "capsule" -> new Shape.Capsule(size[0], 2 * size[1]);
            case "cylinder" -> new Shape.Cylinder(size[0], 2 * size[1]);
            case "box" -> new Shape.Box(Vector3.of(size, 0).times(2));
            default -> new Shape.Ellipsoid(Vector3.of(size, 0));
        };
    }
}
