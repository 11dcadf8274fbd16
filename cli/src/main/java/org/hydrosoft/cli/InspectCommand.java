package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.meshfile.LengthUnit;
import org.hydrosoft.host.robotfile.RobotFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what a mesh or a robot's file was read as. */
@Command(name = "inspect", description = "Show what a mesh or a robot is read as, in SI units, and what was repaired.")
final class InspectCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "An STL, OBJ, PLY, glTF or DAE mesh, or a URDF or MJCF robot.")
    private Path file;

    @Option(names = "--units", paramLabel = "UNIT", description = "The file's unit: m (the default), cm, mm or in.")
    private String units = "m";

    @Option(
            names = "--joints",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "A robot's joint positions, in radians or metres. Default: its start.")
    private List<String> joints = new ArrayList<>();

    @Mixin
    private Console console;

    @Override
    public void run() {
        boolean isRobot = RobotFiles.isRobot(file);
        if (isRobot ? !units.equals("m") : !joints.isEmpty()) {
            throw new InvalidInputException(
                    isRobot
                            ? "--units is for a mesh; a robot's file is in metres"
                            : "--joints is for a robot, and " + file + " is not one");
        }
        if (isRobot) {
            InspectRobot.show(file, joints, console);
            return;
        }
        Mesh mesh =
                Mesh.read(file, Names.parse(LengthUnit.class, "--units", units).metres());
        List<String> warnings = mesh.warnings();
        warnings.forEach(console::warn);
        int triangles = mesh.triangleCount() + mesh.droppedTriangleCount();
        Report report = new Report()
                .put("triangles", triangles)
                .put("dropped_triangles", mesh.droppedTriangleCount())
                .put("extent", mesh.extent())
                .put("area", mesh.area())
                .put("volume", mesh.volume())
                .put("centre_of_mass", mesh.centreOfMass())
                .put("closed", mesh.isClosed())
                .put("warnings", warnings);
        console.result(report, describe(mesh, triangles));
    }

    private static String describe(Mesh mesh, int triangles) {
        return String.join(
                "\n",
                Console.format("triangles       %,d", triangles),
                Console.format("extent          %s m", joined(mesh.extent(), " x ")),
                Console.format("area            %.4g m^2", mesh.area()),
                Console.format("volume          %.4g m^3", mesh.volume()),
                Console.format("centre of mass  %s m", joined(mesh.centreOfMass(), ", ")),
                Console.format("closed          %s", mesh.isClosed() ? "yes" : "no"));
    }

    private static String joined(Vector3 vector, String separator) {
        return Console.format("%.5f%s%.5f%s%.5f", vector.x(), separator, vector.y(), separator, vector.z());
    }
}
