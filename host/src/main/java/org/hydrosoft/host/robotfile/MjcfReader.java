package org.hydrosoft.host.robotfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Range;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.Skeleton;
import org.jspecify.annotations.Nullable;

/** Reads MJCF. Its bodies are the links, and what stands in the world itself is no part of the robot. */
final class MjcfReader {
    private final Folder folder;
    private final String file;
    private final SkeletonBuilder builder = new SkeletonBuilder();
    private int unnamed;

    /** What a body holds, in itself and in its frames. */
    private record Contents(
            List<SkeletonBuilder.Moving> joints, List<Geom> collisions, List<Geom> visuals, List<Runnable> children) {
        Contents() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    MjcfReader(Folder folder, String file) {
        this.folder = folder;
        this.file = file;
    }

    Skeleton read(Xml top) {
        MjcfDocument document = new MjcfDocument(folder, file, top);
        MjcfActuators actuators = new MjcfActuators(document, builder);
        Walk walk = new Walk(document, new MjcfGeoms(document, folder, builder.omissions::add), actuators);
        for (Xml world : document.root.all("worldbody")) {
            Contents contents = new Contents();
            walk.gather(world, null, Pose.IDENTITY, MjcfDocument.MAIN_CLASS, contents);
            if (!contents.collisions.isEmpty()) {
                builder.omissions.add(
                        world.locate(
                                "the geoms of <worldbody> itself are left out: give a table or an obstacle as one of the scene's bodies"));
            }
            contents.children.forEach(Runnable::run);
        }
        MjcfTendons tendons = new MjcfTendons(document, builder);
        builder.couplings.solve(MjcfEqualities.read(document, builder, tendons));
        tendons.warnOfThoseLeftOut();
        actuators.read(tendons);
        document.inSections("keyframe").stream()
                .filter(key -> key.has("name"))
                .forEach(key -> builder.keyframes.put(key.text("name", ""), keyframe(key, builder.joints())));
        return builder.build(top, top.text("model", ""), document.files);
    }

    /** Its angles are radians, whatever the compiler's are. A joint that it does not reach stays at its 'ref'. */
    private static Skeleton.Keyframe keyframe(Xml key, Map<String, SkeletonBuilder.Moving> joints) {
        return () -> {
            double[] given = key.text("qpos", "").isEmpty() ? new double[0] : key.list("qpos");
            if (given.length > joints.size()) {
                throw key.error(
                        "'qpos' has " + given.length + " numbers, but the robot has " + joints.size() + " joints");
            }
            Map<String, Double> positions = new HashMap<>();
            joints.forEach((name, joint) ->
                    positions.put(name, positions.size() < given.length ? given[positions.size()] : joint.zero()));
            return positions;
        };
    }

    /** The walk through the bodies, which takes a body's joints before its children's, as MuJoCo numbers them. */
    private final class Walk {
        private final MjcfDocument document;
        private final MjcfGeoms geoms;
        private final MjcfActuators actuators;

        Walk(MjcfDocument document, MjcfGeoms geoms, MjcfActuators actuators) {
            this.document = document;
            this.geoms = geoms;
            this.actuators = actuators;
        }

        void gather(Xml holder, @Nullable String body, Pose frame, String inherited, Contents contents) {
            String own = holder.text("childclass", inherited);
            for (Xml child : holder.children()) {
                switch (child.tag()) {
                    case "body" -> contents.children.add(() -> readBody(child, body, frame, own));
                    case "frame" -> gather(child, body, frame.times(document.poseOf(child)), own, contents);
                    case "joint", "freejoint" -> {
                        if (body == null) {
                            throw child.error("a joint must be inside a <body>");
                        }
                        contents.joints.add(
                                builder.add(child.checked(() -> joint(document.withDefaults(child, own), frame))));
                    }
                    case "geom" -> {
                        Xml geom = document.withDefaults(child, own);
                        (MjcfGeoms.collides(geom) ? contents.collisions : contents.visuals)
                                .add(geoms.read(geom, frame));
                    }
                    case "site" -> readSite(child, body, frame, own);
                    case "inertial", "camera", "light", "plugin" -> {}
                    default ->
                        throw child.error(
                                "<" + child.tag()
                                        + "> is not supported in a body: save the model with MuJoCo, which writes out what it stands for");
                }
            }
        }

        /** Most sites are never used, so a faulty one does not stop the robot from opening. */
        private void readSite(Xml site, @Nullable String body, Pose frame, String inherited) {
            try {
                if (site.has("name")) {
                    Pose pose = MjcfGeoms.poseOf(document.withDefaults(site, inherited), document);
                    builder.sites.add(new SkeletonBuilder.Site(site.text("name"), body, frame.times(pose)));
                }
            } catch (InvalidInputException unusable) {
                builder.omissions.add(unusable.getMessage() + ", so this site is left out");
            }
        }

        private void readBody(Xml body, @Nullable String parent, Pose frame, String inherited) {
            String name = body.has("name") ? body.text("name") : "body_" + unnamed++;
            Contents contents = new Contents();
            gather(body, name, Pose.IDENTITY, inherited, contents);
            builder.add(new SkeletonBuilder.Part(
                    body,
                    name,
                    parent,
                    frame.times(document.poseOf(body)),
                    contents.joints,
                    contents.collisions,
                    contents.visuals));
            contents.children.forEach(Runnable::run);
        }

        private SkeletonBuilder.Moving joint(Xml element, Pose frame) {
            String type = element.tag().equals("freejoint") ? "free" : element.text("type", "hinge");
            if (!type.matches("hinge|slide")) {
                throw element.error(
                        type.equals("free")
                                ? "a free joint makes a floating base, which is not supported: remove it, and give a loose thing as one of the scene's objects"
                                : "a joint of type " + Names.quote(type) + " is not supported: use hinges and slides");
            }
            String name = element.has("name") ? element.text("name") : "joint_" + unnamed++;
            double unit = type.equals("hinge") ? document.radiansPerUnit() : 1;
            double[] ends = document.isLimited(element, "limited", "range")
                    ? element.exactly("range", 2)
                    : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
            Range range = new Range(unit * ends[0], unit * ends[1]);
            double zero = unit * element.number("ref", 0);
            builder.efforts.limit(name, element, actuators.rangeOf(element, "actuatorfrc", "joint '" + name + "'"));
            if (element.number("stiffness", 0) != 0) {
                builder.omissions.add(element.locate("the passive spring of joint '" + name
                        + "' is left out: give the robot a 'stiffness' in the scene"));
            }
            Joint joint =
                    Joint.of(name, type.equals("hinge"), range).withStart(Math.clamp(zero, range.min(), range.max()));
            return new SkeletonBuilder.Moving(
                    element,
                    joint,
                    frame.orientation().rotate(Vector3.of(element.numbers("axis", 0, 0, 1), 0)),
                    frame.apply(Vector3.of(element.numbers("pos", 0, 0, 0), 0)),
                    zero);
        }
    }
}
