package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An internal package imports only from those before it. All of the host may use the API's types. */
class LayersTest {
    private static final Pattern IMPORT = Pattern.compile("import (?:static )?org\\.hydrosoft\\.([a-z.]+)\\.[A-Z]");

    /** Packages that share a string do not import each other. */
    private static final List<String> LAYERS = List.of(
            "trace kernels.memory",
            "kernels.graph",
            "kernels.physics kernels.schedule kernels.code",
            "kernels.physics.law kernels.physics.shape kernels.lowered kernels.bytecode",
            "kernels.search",
            "kernels.rollout kernels.cpu kernels.device",
            "host.io",
            "host.geometry",
            "host.meshfile host.contact",
            "host.robot",
            "host.robotfile host.model",
            "host.scene",
            "host.engine",
            "host.state",
            "host.job",
            "host.identify",
            "identify tactile");

    @ParameterizedTest
    @ValueSource(strings = {"kernels", "host"})
    void dependenciesRunOneWay(String module) throws IOException {
        Path root = Path.of("..", module, "src/main/java/org/hydrosoft");
        try (Stream<Path> all = Files.walk(root)) {
            List<Path> files = all.filter(file -> Files.isRegularFile(file) && !root.equals(file.getParent()))
                    .toList();
            assertThat(files).hasSizeGreaterThan(50);
            for (Path file : files) {
                String own = root.relativize(file.getParent()).toString().replace('/', '.');
                assertThat(layerOf(own)).as("the layer of %s", own).isNotNegative();
                assertThat(IMPORT.matcher(Files.readString(file)).results().map(found -> found.group(1)))
                        .as("the imports of %s", file)
                        .allMatch(other -> other.equals(own) || layerOf(other) < layerOf(own));
            }
        }
    }

    private static int layerOf(String name) {
        return LAYERS.stream()
                .map(layer -> List.of(layer.split(" ", -1)).contains(name))
                .toList()
                .indexOf(true);
    }
}
