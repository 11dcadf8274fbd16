package org.hydrosoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.kinematics.InverseKinematics;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.robot.Drive;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.Skeleton;
import org.hydrosoft.host.robotfile.RobotFiles;
import org.jspecify.annotations.Nullable;

/**
 * A robot on a fixed base, or on another robot. Its links touch nothing themselves: {@linkplain Body#withLink bodies on them} do. It carries
 * its own weight. Immutable and thread-safe.
 */
public final class Robot {
    /** Radians or metres by which a keyframe may pass a range, as 1.571 passes 90 degrees. */
    private static final double KEYFRAME_ROUNDING = 1e-3;

    private final Skeleton skeleton;
    private final String name;
    private final Pose pose;
    private final @Nullable String mount;
    private final List<Joint> joints;

    private Robot(Skeleton skeleton, String name, Pose pose, @Nullable String mount, List<Joint> joints) {
        this.skeleton = skeleton;
        this.name = name;
        this.pose = pose;
        this.mount = mount;
        this.joints = joints;
    }

    /**
     * Reads a URDF or MJCF file. Its meshes are read when they are first used.
     *
     * @param file the file
     * @return the robot, at the origin and with rigid joints
     * @throws InvalidInputException if it is wrong or not supported; the message has the file, line and cause
     */
    public static Robot load(Path file) {
        InputFiles.requireFile(file);
        return of(RobotFiles.read(Folder.beside(file), String.valueOf(file.getFileName())));
    }

    /** {@return the robot in one of some files in memory} They are named by their paths, and the disk is never read. */
    public static Robot parse(String file, Map<String, byte[]> files) {
        return of(RobotFiles.read(Folder.of(Map.copyOf(files)), file));
    }

    /** {@return a robot just as its file has it} */
    public static Robot of(RobotFile file) {
        Skeleton skeleton = Skeleton.of(file);
        return new Robot(skeleton, skeleton.name(), Pose.IDENTITY, null, skeleton.joints());
    }

    /** {@return what its file says} */
    public RobotFile file() {
        return skeleton;
    }

    /** {@return the name, unique in its scene} */
    public String name() {
        return name;
    }

    /** {@return the pose of its base, in the world or on its {@link #mount()}} */
    public Pose pose() {
        return pose;
    }

    /** {@return the link or site of another robot that carries it, as "robot/link"} */
    public Optional<String> mount() {
        return Optional.ofNullable(mount);
    }

    /** {@return its joints in the file's order, without fixed and mimic ones} Of joints that are coupled, the actuated one is here. */
    public List<Joint> joints() {
        return joints;
    }

    /** {@return the joint with a name} */
    public Joint joint(String joint) {
        Robot led = ledBy(joint);
        return led.joints.get(led.indexOf(joint));
    }

    /** {@return each link's pose in the world, or on the {@link #mount()}, with the joints at their starts} */
    public Map<String, Pose> linkPoses() {
        Linkage linkage = Linkage.of(this);
        List<Pose> hinges = linkage.hingePoses(linkage.starts());
        Map<String, Pose> poses = new LinkedHashMap<>();
        skeleton.linkNames()
                .forEach(link -> poses.put(link, linkage.mountOf(0, link).poseIn(hinges)));
        return Collections.unmodifiableMap(poses);
    }

    /**
     * Makes a body on a link, with that link's collision geometry as its shape. If that is one primitive, the body's
     * frame is the primitive's; otherwise it is the link's.
     *
     * @param link the link, which also names the body
     * @param normalStiffness E, in Pa/m
     * @param shearStiffness K, in Pa/m
     * @param friction the Coulomb coefficient
     * @return the body
     * @throws InvalidInputException if the link has no collision geometry, or a mesh of it cannot be read
     */
    public Body bodyOf(String link, double normalStiffness, double shearStiffness, double friction) {
        Geom.Placed solid = Geom.joined(skeleton.link(link).collisions(), link);
        return Body.of(link, solid.shape(), normalStiffness, shearStiffness, friction)
                .withLink(name + "/" + link)
                .withPose(solid.pose());
    }

    /** {@return a copy with another {@link #name()}, which has no slash in it} */
    public Robot withName(String value) {
        if (value.contains("/")) {
            throw new InvalidInputException("name must have no '/', which parts a robot from its link");
        }
        return new Robot(skeleton, Require.name(value), pose, mount, joints);
    }

    /** {@return a copy with another {@link #pose()}} */
    public Robot withPose(Pose value) {
        return new Robot(skeleton, name, Require.nearby(value), mount, joints);
    }

    /** {@return a copy on another {@link #mount()}, or on none for null} In a scene, it comes after the robot that carries it. */
    public Robot withMount(@Nullable String link) {
        return new Robot(skeleton, name, pose, link, joints);
    }

    /**
     * {@return a copy whose joints start as in one of its MJCF file's keyframes}
     *
     * @param keyframe the keyframe's name
     * @throws InvalidInputException if there is none of that name, or it puts a joint outside its range
     */
    public Robot withKeyframe(String keyframe) {
        Skeleton.Keyframe found = skeleton.keyframes().get(keyframe);
        if (found == null) {
            throw new InvalidInputException(
                    skeleton.keyframes().isEmpty()
                            ? Names.quote(keyframe) + " is no keyframe, since the robot's file names none"
                            : Names.unknown(
                                    "keyframe", keyframe, skeleton.keyframes().keySet()));
        }
        Map<String, Double> positions = found.positions();
        return withEachJoint(joint -> {
            double given = Objects.requireNonNull(positions.get(joint.name()));
            double inRange =
                    Math.clamp(given, joint.range().min(), joint.range().max());
            return joint.withStart(Math.abs(given - inRange) <= KEYFRAME_ROUNDING ? inRange : given);
        });
    }

    /**
     * {@return a copy with a change to one joint} It is used as in {@code withJoint("elbow", joint -> joint.withStart(1))}.
     * Naming the second joint of an MJCF equality makes it lead, in place of the actuated one.
     */
    public Robot withJoint(String joint, UnaryOperator<Joint> change) {
        Robot led = ledBy(joint);
        int index = led.indexOf(joint);
        Joint next = change.apply(led.joints.get(index));
        if (!next.name().equals(joint) || next.turns() != led.joints.get(index).turns()) {
            throw new InvalidInputException("joint '" + joint + "' must keep its name and its kind");
        }
        return with(led.skeleton, index, next);
    }

    /** {@return a copy with a change to every joint} */
    public Robot withEachJoint(UnaryOperator<Joint> change) {
        Robot changed = this;
        for (Joint joint : joints) {
            changed = changed.withJoint(joint.name(), change);
        }
        return changed;
    }

    /**
     * Finds starts for the joints that put links where they are wanted, within a micrometre and their ranges. The
     * search begins at the present starts, and leaves the joints that move none of those links.
     *
     * @param reaches what is wanted
     * @return a copy with those starts
     * @throws InvalidInputException if there are none; the message says how near it came
     */
    public Robot reaching(List<Reach> reaches) {
        double[] starts = InverseKinematics.startsFor(this, reaches);
        return new Robot(
                skeleton,
                name,
                pose,
                mount,
                IntStream.range(0, starts.length)
                        .mapToObj(i -> joints.get(i).withStart(starts[i]))
                        .toList());
    }

    private Robot ledBy(String joint) {
        for (int index = 0; index < joints.size(); index++) {
            Drive drive = skeleton.drives().get(index);
            if (drive.root().name().equals(joint) && !drive.isLedByRoot()) {
                Joint present = joints.get(index);
                return with(
                        skeleton.ledByRoot(index),
                        index,
                        present.equals(drive.leader())
                                ? drive.root()
                                : present.carriedTo(drive.root(), drive.gear(), drive.offset()));
            }
        }
        return this;
    }

    private Robot with(Skeleton file, int index, Joint joint) {
        List<Joint> changed = new ArrayList<>(joints);
        changed.set(index, joint);
        return new Robot(file, name, pose, mount, List.copyOf(changed));
    }

    private int indexOf(String joint) {
        List<String> names = joints.stream().map(Joint::name).toList();
        if (!names.contains(joint)) {
            throw new InvalidInputException(
                    skeleton.movingJoints().contains(joint)
                            ? "joint " + Names.quote(joint) + " mimics another, so set that one"
                            : Names.unknown("joint", joint, names));
        }
        return names.indexOf(joint);
    }

    @Override
    public String toString() {
        return "Robot[" + name + ", " + joints.size() + " joints]";
    }
}
