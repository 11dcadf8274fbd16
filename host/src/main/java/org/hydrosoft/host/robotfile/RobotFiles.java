package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Text;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.robot.Skeleton;

/** Tells URDF and MJCF apart, and reads them. */
public final class RobotFiles {
    static final int LARGEST_FILE = 16 << 20;

    private static final String BUILT_IN = "hydrosoft:";
    private static final List<String> BUILT_IN_ROBOTS = List.of("arm", "gantry", "gripper-arm", "hand");

    private RobotFiles() {}

    /** A name such as "hydrosoft:arm" is one of the robots that the built-in tasks use. */
    public static boolean isBuiltIn(String name) {
        return name.startsWith(BUILT_IN);
    }

    public static Skeleton read(Folder folder, String name) {
        if (!isBuiltIn(name)) {
            return parse(folder, name);
        }
        String robot = Names.choose(
                "built-in robot",
                name,
                BUILT_IN_ROBOTS.stream().map(BUILT_IN::concat).toList());
        try (InputStream in =
                requireNonNull(RobotFiles.class.getResourceAsStream(robot.substring(BUILT_IN.length()) + ".xml"))) {
            return parse(Folder.of(Map.of(robot, in.readAllBytes())), robot);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Skeleton parse(Folder folder, String name) {
        Xml root = Xml.parse(folder.read(name, LARGEST_FILE), folder.describe(name));
        return switch (root.tag()) {
            case "robot" -> new UrdfReader(folder, name).read(root);
            case "mujoco" -> new MjcfReader(folder, name).read(root);
            default ->
                throw root.error(
                        "this is neither URDF nor MJCF: it starts with <" + root.tag() + ">, not <robot> or <mujoco>"
                                + (root.tag().equals("sdf") ? ". Convert SDFormat to URDF first" : ""));
        };
    }

    /** Whether a file is meant as a robot, rather than as a mesh. */
    public static boolean isRobot(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        try (InputStream in = InputFiles.open(file)) {
            return name.matches(".*\\.(urdf|mjcf|xml|xacro|sdf)")
                    || (Files.isRegularFile(file)
                            && Text.decode(in.readNBytes(4096)).matches("(?s)\\s*<.*?(robot|mujoco)\\s.*")
                            && !name.endsWith(".dae"));
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
    }
}
