package org.hydrosoft.host.robotfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        Walk walk = new Walk(document, new MjcfGeoms(document, folder), efforts(document));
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
        document.inSections("tendon")
                .forEach(tendon -> readTendon(
                        document,
                        document.withDefaults(
                                new Xml(tendon.file(), tendon.line(), "tendon", tendon.attributes(), List.of()),
                                MjcfDocument.MAIN_CLASS)));
        document.inSections("equality").stream()
                .filter(equality -> !equality.text("active", "true").equals("false"))
                .forEach(this::readEquality);
        return builder.build(top, top.text("model", ""), document.files);
    }

    /** The most that each joint's actuators exert together. */
    private static Map<String, Double> efforts(MjcfDocument document) {
        Map<String, Double> efforts = new HashMap<>();
        for (Xml given : document.inSections("actuator")) {
            Xml actuator = document.withDefaults(given, MjcfDocument.MAIN_CLASS);
            double most = largest(document, actuator, "forcelimited", "forcerange");
            if (actuator.tag().equals("motor")) {
                most = Math.min(most, largest(document, actuator, "ctrllimited", "ctrlrange"));
            }
            efforts.merge(
                    actuator.text("joint", ""),
                    most * (actuator.has("gear") ? Math.abs(actuator.list("gear")[0]) : 1),
                    Double::sum);
        }
        return efforts;
    }

    private static double largest(MjcfDocument document, Xml element, String flag, String range) {
        return document.isLimited(element, flag, range)
                ? Arrays.stream(element.exactly(range, 2)).map(Math::abs).max().orElseThrow()
                : Double.POSITIVE_INFINITY;
    }

    private void readTendon(MjcfDocument document, Xml tendon) {
        String name = "the tendon " + Names.quote(tendon.text("name", ""));
        if (document.isLimited(tendon, "limited", "range") || tendon.number("stiffness", 0) != 0) {
            throw tendon.error(name + " couples joints by its range or stiffness, and tendons are not supported");
        }
        builder.omissions.add(tendon.locate(
                name + " is left out, since tendons are not supported: each of its joints takes its own action"));
    }

    private void readEquality(Xml equality) {
        if (!equality.tag().equals("joint")) {
            throw equality.error("the equality <" + equality.tag() + "> is not supported: "
                    + (equality.tag().equals("tendon") ? "there are no tendons" : "it makes a closed loop"));
        }
        double[] terms = Arrays.copyOf(equality.has("polycoef") ? equality.list("polycoef") : new double[] {0, 1}, 5);
        terms[1] = equality.has("polycoef") && equality.list("polycoef").length == 1 ? 1 : terms[1];
        SkeletonBuilder.Moving follower = builder.joint(equality.text("joint1"), equality);
        SkeletonBuilder.Moving leader =
                equality.has("joint2") ? builder.joint(equality.text("joint2"), equality) : null;
        if (leader != null && Arrays.stream(terms, 2, 5).anyMatch(term -> term != 0)) {
            throw equality.error("only a linear joint equality is supported, but 'polycoef' has higher terms");
        }
        builder.mimic(
                follower.joint().name(),
                new SkeletonBuilder.Mimic(
                        equality,
                        leader == null ? null : leader.joint().name(),
                        terms[1],
                        follower.zero() + terms[0] - (leader == null ? 0 : terms[1] * leader.zero())));
    }

    /** The walk through the bodies, which takes a body's joints before its children's, as MuJoCo numbers them. */
    private final class Walk {
        private final MjcfDocument document;
        private final MjcfGeoms geoms;
        private final Map<String, Double> efforts;

        Walk(MjcfDocument document, MjcfGeoms geoms, Map<String, Double> efforts) {
            this.document = document;
            this.geoms = geoms;
            this.efforts = efforts;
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
                    case "inertial", "site", "camera", "light", "plugin" -> {}
                    default ->
                        throw child.error(
                                "<" + child.tag()
                                        + "> is not supported in a body: save the model with MuJoCo, which writes out what it stands for");
                }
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
            double effort = Math.min(
                    efforts.getOrDefault(name, Double.POSITIVE_INFINITY),
                    largest(document, element, "actuatorfrclimited", "actuatorfrcrange"));
            if (element.number("stiffness", 0) != 0) {
                builder.omissions.add(element.locate("the passive spring of joint '" + name
                        + "' is left out: give the robot a 'stiffness' in the scene"));
            }
            Joint joint =
                    Joint.of(name, type.equals("hinge"), range).withStart(Math.clamp(zero, range.min(), range.max()));
            return new SkeletonBuilder.Moving(
                    element,
                    effort > 0 ? joint.withMaxEffort(effort) : joint,
                    frame.orientation().rotate(Vector3.of(element.numbers("axis", 0, 0, 1), 0)),
                    frame.apply(Vector3.of(element.numbers("pos", 0, 0, 0), 0)),
                    zero);
        }
    }
}
