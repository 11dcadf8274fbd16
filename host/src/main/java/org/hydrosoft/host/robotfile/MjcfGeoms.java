package org.hydrosoft.host.robotfile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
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
    private final Map<String, Xml> assets = new HashMap<>();
    private final Map<String, MeshSource> meshes = new HashMap<>();

    MjcfGeoms(MjcfDocument document, Folder folder) {
        this.document = document;
        String directory = document.setting("meshdir", document.setting("assetdir", "."));
        for (Xml asset : document.inSections("asset")) {
            if (asset.tag().equals("mesh")) {
                String path = asset.text("file", "").replace('\\', '/');
                String bare = path.substring(path.lastIndexOf('/') + 1);
                String name = asset.text("name", bare.replaceFirst("\\.[^.]*$", ""));
                assets.put(name, document.withDefaults(asset, MjcfDocument.MAIN_CLASS));
                String inDirectory = Folder.resolve(
                        (directory.isEmpty() ? "." : directory) + "/",
                        document.setting("strippath", "false").equals("true") ? bare : path);
                if (!path.isEmpty()) {
                    meshes.put(
                            name,
                            new MeshSource(
                                    folder, List.of(Folder.resolve(document.files.getFirst(), inDirectory)), asset));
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
        if (source == null || asset.has("refpos") || asset.has("refquat")) {
            throw asset.error("a mesh that has no file, or has 'refpos' or 'refquat', is not supported");
        }
        return new Geom.OfMesh(source, Vector3.of(asset.numbers("scale", 1, 1, 1), 0), pose);
    }

    private Geom primitive(Xml geom, Pose frame) {
        String type = geom.text("type", "sphere");
        if (!type.matches("sphere|capsule|cylinder|box|ellipsoid")) {
            throw geom.error("a geom of type " + Names.quote(type) + " is not supported on a robot");
        }
        double[] size = Arrays.copyOf(geom.list("size"), 3);
        Pose pose = document.poseOf(geom);
        if (geom.has("fromto")) {
            Vector3 from = Vector3.of(geom.exactly("fromto", 6), 0);
            Vector3 to = Vector3.of(geom.exactly("fromto", 6), 3);
            double half = to.minus(from).length() / 2;
            pose = Require.nearby(
                    new Pose(from.plus(to).times(0.5), Rotations.between(new Vector3(0, 0, 1), from.minus(to))));
            size = type.matches("box|ellipsoid")
                    ? new double[] {size[0], size[0], half}
                    : new double[] {size[0], half, 0};
        }
        Shape shape = switch (type) {
            case "sphere" -> new Shape.Sphere(size[0]);
            case "capsule" -> new Shape.Capsule(size[0], 2 * size[1]);
            case "cylinder" -> new Shape.Cylinder(size[0], 2 * size[1]);
            case "box" -> new Shape.Box(Vector3.of(size, 0).times(2));
            default -> new Shape.Ellipsoid(Vector3.of(size, 0));
        };
        return new Geom.Placed(shape, frame.times(pose));
    }
}
