package org.hydrosoft.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.cli.Main;
import org.hydrosoft.cli.server.v1.Protocol;
import org.hydrosoft.cli.server.v1.ServerInfo;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The Java interface, the commands and the protocol keep what each release promised, and a break would be seen. */
class PromisesTest {
    private static final String LIBRARY = """
            module library { exports api; exports inner to other; }
            package inner; public class Inner { public void tune() {} }
            package api; public class Api {
              public Api() {}
              public static int size(java.util.List<String> names, int... more) { return 0; }
              protected void hook() {}
              public enum Law { NH, PF }
              public record Range(int min, int max) {}
              public interface Cost { int of(); }
            }
            """;

    @TempDir
    static Path folder;

    private static Promises library;

    @BeforeAll
    static void compileTheLibrary() throws Exception {
        library = compiled(LIBRARY);
    }

    @Test
    void thisVersionIsNotNamedAsARecordedRelease() throws IOException {
        String pom = Files.readString(Path.of("..", "pom.xml"));
        String version = pom.substring(pom.indexOf("<version>") + "<version>".length(), pom.indexOf("</version>"));
        assertThat(Releases.all()).doesNotContain(Releases.ROOT.resolve(version));
        assertThat(Path.of("..", "python", "pyproject.toml")).content().contains("version = \"" + version + "\"");
    }

    @ParameterizedTest
    @MethodSource("org.hydrosoft.cli.release.Releases#all")
    void everyReleasesPromisesAreKept(Path release) throws Exception {
        assertThat(Promises.read(release.resolve("java.json")).brokenBy(JavaPromises.current()))
                .isEmpty();
        assertThat(Promises.read(release.resolve("commands.json")).brokenBy(CommandPromises.current()))
                .isEmpty();
        assertThat(Promises.read(release.resolve("protocol.json")).brokenBy(ProtocolPromises.current()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int size(           | int count(                   | lost: static size(
            int size(           | long size(                   | lost: static size(
            static int size     | int size                     | lost: static size(
            List<String>        | List<Integer>                | lost: static size(
            int... more         | int[] more                   | lost: static size(
            more) {             | more) throws Exception {     | lost: static size(
            public Api()        | Api()                        | lost: new()
            public class Api    | public final class Api       | lost: can be extended
            protected void hook | protected final void hook    | lost: can override protected hook()
            NH, PF              | NH                           | lost: static PF
            int min, int max    | int max, int min             | lost: components(min, max)
            int of();           | int of(); int more();        | now requires more()
            public enum Law     | enum Law                     | api.Api$Law is gone
            exports api;        | exports api to other;        | api.Api is gone
            """)
    void aJavaBreakIsSeen(String before, String after, String message) throws Exception {
        assertThat(library.brokenBy(compiled(LIBRARY.replace(before, after)))).anyMatch(each -> each.contains(message));
    }

    @Test
    void javaAdditionsAndInternalChangesPass() throws Exception {
        String later = LIBRARY.replace("tune()", "retune()")
                .replace("NH, PF", "NH, PF, PFF")
                .replace("int of();", "int of(); default int more() { return 0; }")
                .replace(
                        "public Api() {}",
                        "public Api() {} public Api(int size) {} public interface New { int of(); }");
        assertThat(library.brokenBy(compiled(later))).isEmpty();
    }

    @Test
    void aCommandBreakIsSeen() throws IOException {
        assertThat(commandBreaks(root -> root.removeSubcommand("devices")))
                .containsExactly("hydrosoft devices is gone");
        assertThat(optionBreaks("--batch", option -> option.names("--size")))
                .contains("hydrosoft check-gradient lost: --batch takes 1");
        assertThat(optionBreaks("--batch", option -> option.arity("2"))).hasSize(1);
        assertThat(optionBreaks("--batch", option -> option.defaultValue("33")))
                .containsExactly("hydrosoft check-gradient lost: --batch defaults to 32");
        assertThat(optionBreaks("--seed", option -> option.required(true)))
                .containsExactly("hydrosoft check-gradient now requires --seed");
        assertThat(optionBreaks("--model", _ -> OptionSpec.builder("--model").type(DerivativeMode.class)))
                .contains("hydrosoft check-gradient lost: --model accepts PFF");
    }

    @Test
    void commandAdditionsPass() throws IOException {
        assertThat(optionBreaks(
                        "--batch",
                        _ -> OptionSpec.builder("--batch", "-b")
                                .type(double.class)
                                .arity("0..1")
                                .defaultValue("32")))
                .isEmpty();
        assertThat(commandBreaks(root -> root.addSubcommand(
                        "brand-new",
                        CommandSpec.create()
                                .addOption(OptionSpec.builder("--out")
                                        .required(true)
                                        .build()))))
                .isEmpty();
    }

    @Test
    void aProtocolBreakIsSeen() throws IOException {
        List<Consumer<FieldDescriptorProto.Builder>> changes = List.of(
                field -> field.setName("release"),
                field -> field.setNumber(99),
                field -> field.setType(FieldDescriptorProto.Type.TYPE_BYTES),
                field -> field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED));
        int info = ServerInfo.getDescriptor().getIndex();
        for (Consumer<FieldDescriptorProto.Builder> change : changes) {
            assertThat(protocolBreaks(file ->
                            change.accept(file.getMessageTypeBuilder(info).getFieldBuilder(0))))
                    .containsExactly("hydrosoft.v1.ServerInfo lost: string version = 1");
        }
        assertThat(protocolBreaks(file -> file.getMessageTypeBuilder(info).removeField(0)))
                .hasSize(1);
        assertThat(protocolBreaks(file -> file.getServiceBuilder(0).removeMethod(0)))
                .hasSize(1);
        assertThat(protocolBreaks(
                        file -> file.getServiceBuilder(0).getMethodBuilder(0).setServerStreaming(true)))
                .hasSize(1);
        assertThat(protocolBreaks(
                        file -> file.getEnumTypeBuilder(0).getValueBuilder(1).setNumber(99)))
                .hasSize(1);
    }

    @Test
    void protocolAdditionsPass() throws IOException {
        assertThat(protocolBreaks(file -> {
                    file.getMessageTypeBuilder(0).addFieldBuilder().setName("more");
                    file.getServiceBuilder(0).addMethodBuilder().setName("More");
                }))
                .isEmpty();
    }

    private static Promises compiled(String text) throws Exception {
        Path module = Files.createTempDirectory(folder, "module");
        String[] sources = text.split("\n", 3);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-Xlint:-module",
                                "-d",
                                module.toString(),
                                written(module.resolve("module-info.java"), sources[0]),
                                written(module.resolve("Inner.java"), sources[1]),
                                written(module.resolve("Api.java"), sources[2])))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {module.toUri().toURL()})) {
            return JavaPromises.of(loader, module);
        }
    }

    private static String written(Path file, String text) throws IOException {
        return Files.writeString(file, text).toString();
    }

    private static List<String> optionBreaks(String name, UnaryOperator<OptionSpec.Builder> change) throws IOException {
        return commandBreaks(root -> {
            CommandSpec command = root.subcommands().get("check-gradient").getCommandSpec();
            OptionSpec option = command.findOption(name);
            command.remove(option).addOption(change.apply(option.toBuilder()).build());
        });
    }

    private static List<String> commandBreaks(Consumer<CommandSpec> change) throws IOException {
        CommandSpec root = new CommandLine(Main.class).getCommandSpec();
        change.accept(root);
        return Promises.read(Releases.FIRST.resolve("commands.json")).brokenBy(CommandPromises.of(root));
    }

    private static List<String> protocolBreaks(Consumer<FileDescriptorProto.Builder> change) throws IOException {
        FileDescriptorProto.Builder file = Protocol.getDescriptor().toProto().toBuilder();
        change.accept(file);
        return Promises.read(Releases.FIRST.resolve("protocol.json")).brokenBy(ProtocolPromises.of(file.build()));
    }
}
