package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Code refers only to the layers before its own. A package has one layer, but each class of org.hydrosoft has its own. */
class LayersTest {
    /** What shares a string does not refer to each other. */
    private static final List<String> LAYERS = List.of(
            "trace kernels.memory kernels.activity",
            "kernels.graph",
            "kernels.physics kernels.schedule kernels.code",
            "kernels.physics.cell",
            "kernels.physics.law kernels.physics.shape kernels.lowered kernels.bytecode",
            "kernels.search kernels.plan",
            "kernels.rollout.layout kernels.cpu kernels.device",
            "kernels.rollout.contact kernels.rollout.report",
            "kernels.rollout.mechanism",
            "kernels.rollout.solver",
            "kernels.rollout",
            // Plain values.
            "Backend ContactLaw DerivativeMode Integrator NormalSource Output Status",
            "Direction InvalidInputException RobotFile SceneText Vector3",
            "Quaternion Wrench",
            "Pose",
            "Reach WrenchConvention host.io",
            "ActionLimits Compute Cost Dynamics Material Range",
            "Joint Uncertainty Workspace",
            // The description of a scene.
            "Mesh",
            "Shape",
            "host.geometry",
            "Surface host.meshfile",
            "Body ContactPair RigidObject host.robot",
            "host.robotfile",
            "Robot",
            "host.kinematics",
            "Scene",
            // Its model.
            "host.contact",
            "host.model",
            "host.scene",
            // Simulation.
            "host.engine",
            "host.state",
            "host.job",
            "Cotangents Device State",
            "Batch Rollouts",
            "Actions Gradients Tangents",
            "Simulator",
            // What uses a simulator.
            "GradientCheck Simulations host.audition host.identify",
            "identify tactile");

    /** The only references that run upwards. Each serves released methods, which must stay on the class that has them. */
    private static final Map<String, Set<String>> DOORS = Map.of(
            // read, of and union, and the repaired triangles that they make
            "Mesh",
            Set.of(
                    "Shape",
                    "host.meshfile.MeshFiles",
                    "host.geometry.MeshLimits",
                    "host.geometry.PrimitiveMeshes",
                    "host.geometry.RepairedMesh",
                    "host.geometry.RoundPart",
                    "host.geometry.Triangles",
                    "host.geometry.Union"),
            // linkPoses and reaching
            "Robot",
            Set.of("host.kinematics.Linkage", "host.kinematics.InverseKinematics"),
            // load, parse, pairs and warnings
            "Scene",
            Set.of("host.scene.SceneSource", "host.scene.SceneReader", "host.model.Model", "host.scene.SceneWarnings"),
            // fittedTo
            "State",
            Set.of("Simulator"),
            // of, with the automatic backend
            "Simulator",
            Set.of("host.audition.InstalledEngines"));

    private static final Pattern NOT_CODE =
            Pattern.compile("(?s)\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'\\\\?.'|/\\*.*?\\*/|//[^\n]*");
    private static final Pattern QUALIFIED = Pattern.compile("org\\.hydrosoft\\.((?:[a-z]+\\.)*[A-Z]\\w*)");
    private static final Pattern SIMPLE = Pattern.compile("(?<![.\\w])[A-Z]\\w*");

    @Test
    void referencesRunDownwardsExceptThroughTheDoors() throws IOException {
        Map<String, String> sources = sourcesOf("kernels", "host");
        Map<String, Set<String>> upwards = new TreeMap<>();
        sources.forEach((name, code) -> {
            for (String other : referencesOf(name, code, sources.keySet())) {
                if (!unitOf(other).equals(unitOf(name)) && layerOf(other) >= layerOf(name)) {
                    upwards.computeIfAbsent(name, _ -> new TreeSet<>()).add(other);
                }
            }
        });
        assertThat(upwards).containsExactlyInAnyOrderEntriesOf(DOORS);
    }

    @Test
    void everyPackageAndExportedClassHasOneLayer() throws IOException {
        assertThat(LAYERS.stream().flatMap(layer -> Stream.of(layer.split(" "))))
                .containsExactlyInAnyOrderElementsOf(sourcesOf("kernels", "host").keySet().stream()
                        .map(LayersTest::unitOf)
                        .distinct()
                        .toList());
    }

    /** Each class's code without its comments and texts, by its name below org.hydrosoft. */
    private static Map<String, String> sourcesOf(String... modules) throws IOException {
        Map<String, String> sources = new TreeMap<>();
        for (String module : modules) {
            Path root = Path.of("..", module, "src/main/java/org/hydrosoft");
            try (Stream<Path> all = Files.walk(root)) {
                for (Path file : all.filter(each -> Files.isRegularFile(each) && !each.endsWith("package-info.java"))
                        .toList()) {
                    sources.put(
                            root.relativize(file)
                                    .toString()
                                    .replace(".java", "")
                                    .replace('/', '.'),
                            NOT_CODE.matcher(Files.readString(file)).replaceAll(" "));
                }
            }
        }
        return sources;
    }

    /** The classes of org.hydrosoft name each other without an import. */
    private static List<String> referencesOf(String name, String code, Set<String> classes) {
        List<String> found = new ArrayList<>();
        QUALIFIED.matcher(code).results().forEach(match -> found.add(match.group(1)));
        if (!name.contains(".")) {
            SIMPLE.matcher(code)
                    .results()
                    .map(MatchResult::group)
                    .filter(classes::contains)
                    .forEach(found::add);
        }
        return found;
    }

    private static String unitOf(String name) {
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private static int layerOf(String name) {
        return LAYERS.stream()
                .map(layer -> List.of(layer.split(" ", -1)).contains(unitOf(name)))
                .toList()
                .indexOf(true);
    }
}
