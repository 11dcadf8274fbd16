package org.hydrosoft.host.robotfile;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Range;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.MeshSource;
import org.hydrosoft.host.robot.Skeleton;

/** Reads URDF. Inertias, materials, transmissions and simulators' extensions do not change the motion, and are passed over. */
final class UrdfReader {
    /** The folders above the file in which a package is looked for. */
    private static final int PACKAGE_LEVELS = 5;

    private static final Range ENDLESS = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Folder folder;
    private final String file;
    private final SkeletonBuilder builder = new SkeletonBuilder();
    private final Map<String, MeshSource> meshes = new HashMap<>();

    UrdfReader(Folder folder, String file) {
        this.folder = folder;
        this.file = file;
    }

    Skeleton read(Xml robot) {
        robot.descendants().forEach(UrdfReader::refuseXacro);
        robot.children().forEach(UrdfReader::refuseLoop);
        Set<String> names = robot.all("link").stream()
                .map(link -> link.text("name"))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Map<String, Xml> parentJoints = new HashMap<>();
        Map<String, List<SkeletonBuilder.Moving>> moving = new HashMap<>();
        for (Xml joint : robot.all("joint")) {
            linkOf(joint, "parent", names);
            String child = linkOf(joint, "child", names);
            if (parentJoints.putIfAbsent(child, joint) != null) {
                throw joint.error("link " + Names.quote(child)
                        + " is the child of two joints, which makes a cycle; closed loops are not supported");
            }
            moving.put(child, joint.checked(() -> moving(joint)));
        }
        List<String> roots =
                names.stream().filter(name -> !parentJoints.containsKey(name)).toList();
        for (Xml link : robot.all("link")) {
            String name = link.text("name");
            Xml joint = parentJoints.get(name);
            if (joint == null && !name.equals(roots.getFirst())) {
                throw link.error("no joint joins link " + Names.quote(name) + " to the root link "
                        + Names.quote(roots.getFirst()) + "; a robot is one tree");
            }
            builder.add(new SkeletonBuilder.Part(
                    joint == null ? link : joint,
                    name,
                    joint == null ? null : linkOf(joint, "parent", names),
                    joint == null ? Pose.IDENTITY : origin(joint),
                    moving.getOrDefault(name, List.of()),
                    geoms(link, "collision"),
                    geoms(link, "visual")));
        }
        robot.all("gazebo").stream()
                .flatMap(extension -> extension.all("joint").stream())
                .forEach(joint -> builder.omissions.add(
                        joint.locate("a joint under <gazebo> is left out, with any closed loop that it makes")));
        return builder.build(robot, robot.text("name", ""), List.of(file));
    }

    private static void refuseXacro(Xml element) {
        if (element.tag().startsWith("xacro:")
                || element.attributes().entrySet().stream()
                        .anyMatch(each -> each.getValue().contains("${")
                                || each.getValue().contains("$(arg"))) {
            throw element.error(
                    "this is xacro, which is not supported. Expand it first: xacro robot.xacro > robot.urdf");
        }
    }

    private static void refuseLoop(Xml element) {
        if (element.tag().matches("loop(_joint)?|constraint|drake:(\\w+_constraint|linear_bushing_rpy)")) {
            throw element.error("<" + element.tag() + "> makes a closed loop, which is not supported");
        }
    }

    private static String linkOf(Xml joint, String end, Set<String> names) {
        String name = joint.child(end).text("link");
        if (!names.contains(name)) {
            throw joint.child(end)
                    .error("the " + end + " of joint " + Names.quote(joint.text("name", "")) + " is missing: "
                            + Names.unknown(
                                    "link", name, names.stream().limit(40).toList()));
        }
        return name;
    }

    private List<SkeletonBuilder.Moving> moving(Xml element) {
        String type = element.text("type");
        if (type.equals("fixed")) {
            return List.of();
        }
        String name = element.text("name");
        if (!List.of("revolute", "continuous", "prismatic").contains(type)) {
            throw element.error("joint '" + name + "' is " + Names.quote(type) + ", which is not supported"
                    + (type.equals("floating") ? ": there is no floating base" : "")
                    + ". Use revolute, continuous, prismatic or fixed");
        }
        Xml limit =
                element.first("limit").orElse(new Xml(element.file(), element.line(), "limit", Map.of(), List.of()));
        boolean isBounded = !type.equals("continuous") && (limit.has("lower") || limit.has("upper"));
        Range range = isBounded
                ? limit.checked(() -> new Range(limit.number("lower", 0), limit.number("upper", 0)))
                : ENDLESS;
        if (!type.equals("continuous")
                && (!isBounded || range.min() == range.max())
                && element.first("mimic").isEmpty()) {
            builder.omissions.add(limit.locate("joint '" + name
                    + (isBounded
                            ? "' has equal lower and upper limits, so it cannot move"
                            : "' has no lower or upper limit, so it is taken to have no end")));
        }
        Joint joint = Joint.of(name, !type.equals("prismatic"), range);
        // Exporters write 0 for a limit that nobody filled in.
        joint = limit.number("velocity", 0) > 0 ? joint.withVelocityLimit(limit.number("velocity", 0)) : joint;
        double effort = Math.max(0, limit.number("effort", 0));
        builder.efforts.limit(name, limit, new Range(-effort, effort));
        element.first("mimic")
                .ifPresent(mimic -> builder.couplings.add(
                        name,
                        new Couplings.Mimic(
                                mimic, mimic.text("joint"), mimic.number("multiplier", 1), mimic.number("offset", 0))));
        Xml axis = element.first("axis").orElse(element);
        return List.of(builder.add(
                new SkeletonBuilder.Moving(axis, joint, Vector3.of(axis.numbers("xyz", 1, 0, 0), 0), Vector3.ZERO, 0)));
    }

    private static Pose origin(Xml owner) {
        return owner.first("origin")
                .map(origin -> origin.checked(() -> {
                    double[] xyzw = origin.numbers("quat_xyzw", 0, 0, 0, 1);
                    return Require.nearby(new Pose(
                            Vector3.of(origin.numbers("xyz", 0, 0, 0), 0),
                            origin.has("quat_xyzw")
                                    ? new Quaternion(xyzw[3], xyzw[0], xyzw[1], xyzw[2])
                                    : Rotations.ofEuler("XYZ", Vector3.of(origin.numbers("rpy", 0, 0, 0), 0))));
                }))
                .orElse(Pose.IDENTITY);
    }

    private List<Geom> geoms(Xml link, String use) {
        return link.all(use).stream()
                .map(owner -> {
                    try {
                        return owner.checked(() -> geom(owner.child("geometry"), origin(owner)));
                    } catch (InvalidInputException unusable) {
                        return new Geom.Unsupported(String.valueOf(unusable.getMessage()));
                    }
                })
                .toList();
    }

    private Geom geom(Xml geometry, Pose pose) {
        Xml shape = geometry.children().stream().findFirst().orElseThrow(() -> geometry.error("<geometry> is empty"));
        ToDoubleFunction<String> size = name -> shape.exactly(name, 1)[0];
        return switch (shape.tag().replace("drake:", "")) {
            case "box" -> new Geom.Placed(new Shape.Box(Vector3.of(shape.exactly("size", 3), 0)), pose);
            case "sphere" -> new Geom.Placed(new Shape.Sphere(size.applyAsDouble("radius")), pose);
            case "cylinder" ->
                new Geom.Placed(new Shape.Cylinder(size.applyAsDouble("radius"), size.applyAsDouble("length")), pose);
            case "capsule" ->
                new Geom.Placed(new Shape.Capsule(size.applyAsDouble("radius"), size.applyAsDouble("length")), pose);
            case "ellipsoid" ->
                new Geom.Placed(
                        new Shape.Ellipsoid(
                                new Vector3(size.applyAsDouble("a"), size.applyAsDouble("b"), size.applyAsDouble("c"))),
                        pose);
            case "mesh" ->
                new Geom.OfMesh(
                        meshes.computeIfAbsent(
                                shape.text("filename"), name -> new MeshSource(folder, candidates(name), shape)),
                        Pose.IDENTITY,
                        shape.has("scale") && shape.list("scale").length == 1
                                ? new Vector3(1, 1, 1).times(size.applyAsDouble("scale"))
                                : Vector3.of(shape.numbers("scale", 1, 1, 1), 0),
                        pose);
            default -> throw shape.error("the geometry <" + shape.tag() + "> is not supported");
        };
    }

    /** A package is a folder above the file, whatever that is called, or one of its name beside such a folder. */
    private List<String> candidates(String reference) {
        String inPackage = reference.replaceFirst("^(package://|model://|(file://)?\\$\\(find ([^)]*)\\))", "$3");
        if (inPackage.equals(reference)) {
            return List.of(Folder.resolve(file, reference.replaceFirst("^file://", "")));
        }
        return IntStream.rangeClosed(0, PACKAGE_LEVELS)
                .mapToObj("../"::repeat)
                .flatMap(up -> Stream.of(up + inPackage, up + inPackage.substring(inPackage.indexOf('/') + 1)))
                .map(path -> Folder.resolve(file, path))
                .distinct()
                .toList();
    }
}
