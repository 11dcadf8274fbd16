package org.hydrosoft.host.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.host.io.Scratch;
import org.hydrosoft.kernels.cpu.Toolchain;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.memory.RecentCache;

/** This machine's C compiler, with the libraries that it has built, which are kept on disk by their source. */
final class CCompiler implements Toolchain {
    /** Kernels call no library. With fewer segments, thousands of them stay far from the system's limit on mappings. */
    private static final List<String> LINKING = List.of(
            "-w",
            "-pipe",
            "-fPIC",
            "-fno-stack-protector",
            "-shared",
            "-nostdlib",
            "-Wl,-z,noseparate-code,-z,norelro,-z,defs");

    private static final int MOST_LOADED = 1024;
    private static final int MOST_MINUTES = 10;
    private static final int QUOTED_LINES = 3;

    private final Path program;
    private final String identity;
    private final DiskCache cache;
    private final RecentCache<String, Library> loaded = new RecentCache<>(MOST_LOADED, _ -> 1);

    /** A library's place among those loaded, which may still be empty. */
    private static final class Library {
        Optional<SymbolLookup> symbols = Optional.empty();
    }

    CCompiler(Path program, DiskCache cache) {
        this.program = program;
        this.cache = cache;
        File file = program.toFile();
        identity = program + " " + file.length() + " " + file.lastModified();
    }

    /** The program of a name or a path. A name is looked for in the absolute folders of a search path. */
    static Optional<Path> locate(String name, String searchPath) {
        Stream<File> places = name.contains(File.separator)
                ? Stream.of(new File(name).getAbsoluteFile())
                : Stream.of(searchPath.split(File.pathSeparator, -1))
                        .filter(folder -> new File(folder).isAbsolute())
                        .map(folder -> new File(folder, name));
        return places.filter(place -> place.isFile() && place.canExecute())
                .findFirst()
                .map(File::toPath);
    }

    @Override
    public Optional<SymbolLookup> library(String source, List<String> flags, boolean builds) {
        String key = DiskCache.nameOf(identity + LINKING + flags + source);
        Library library = loaded.get(key, _ -> new Library());
        synchronized (library) {
            if (library.symbols.isEmpty()) {
                library.symbols = cache.get(key)
                        .or(() -> builds ? Optional.of(buildAndKeep(key, source, flags)) : Optional.empty())
                        .map(CCompiler::load);
            }
            return library.symbols;
        }
    }

    private byte[] buildAndKeep(String key, String source, List<String> flags) {
        try (Scratch scratch = Scratch.create()) {
            Path text = Files.writeString(scratch.resolve("stage.c"), source);
            Path binary = scratch.resolve("stage.so");
            List<String> command = new ArrayList<>(List.of(program.toString()));
            command.addAll(flags);
            command.addAll(LINKING);
            command.addAll(List.of(text.toString(), "-o", binary.toString()));
            run(command, scratch.resolve("messages"));
            byte[] bytes = Files.readAllBytes(binary);
            cache.put(key, bytes);
            return bytes;
        } catch (IOException failure) {
            throw new RefusalException(program + " built no library: " + failure, failure);
        }
    }

    private void run(List<String> command, Path messages) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(messages.toFile())
                .start();
        process.getOutputStream().close();
        if (!endsInTime(process)) {
            process.destroyForcibly();
            throw new RefusalException(program + " took over " + MOST_MINUTES + " minutes on one kernel");
        }
        if (process.exitValue() != 0) {
            throw new RefusalException(program + " failed with status " + process.exitValue() + ": "
                    + new String(Files.readAllBytes(messages), UTF_8)
                            .lines()
                            .limit(QUOTED_LINES)
                            .collect(Collectors.joining(" ")));
        }
    }

    private static boolean endsInTime(Process process) {
        boolean wasInterrupted = false;
        try {
            while (true) {
                try {
                    return process.waitFor(MOST_MINUTES, TimeUnit.MINUTES);
                } catch (InterruptedException _) {
                    // Others may be waiting for this library.
                    wasInterrupted = true;
                }
            }
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** From a copy of its own, so that nothing done to the cache can reach code that is running. */
    @SuppressWarnings("restricted") // The backend is offered only where native access is enabled.
    private static SymbolLookup load(byte[] library) {
        try (Scratch scratch = Scratch.create()) {
            return SymbolLookup.libraryLookup(Files.write(scratch.resolve("stage.so"), library), Arena.ofAuto());
        } catch (IOException | IllegalArgumentException failure) {
            throw new RefusalException(
                    "a kernel cannot be loaded from the folder that -Djava.io.tmpdir names: " + failure.getMessage(),
                    failure);
        }
    }
}
