package org.hydrosoft.host.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.hydrosoft.InvalidInputException;

/**
 * Writes files whole or not at all. Each is written beside its target and renamed over it at the end, so a failure,
 * an interrupt or a full disk leaves earlier output as it was. Files that belong together are staged, then committed:
 *
 * <pre>{@code
 * try (AtomicFiles files = new AtomicFiles()) {
 *     files.stage(first, out -> ...).stage(second, out -> ...).commit();
 * }
 * }</pre>
 *
 * <p>A path that cannot be a file is an {@link InvalidInputException}; a failed write is an {@link
 * UncheckedIOException}.
 */
public final class AtomicFiles implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final int MOST_LINKS = 40;

    /** What goes into a file. It may close the stream, but need not. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Map<Path, Path> targets = new LinkedHashMap<>();
    private final Thread cleaner = new Thread(this::discard, "hydrosoft-discard-output");
    private boolean discarded;

    public AtomicFiles() {
        try {
            Runtime.getRuntime().addShutdownHook(cleaner);
        } catch (IllegalStateException _) {
            // The caller is itself a shutdown hook, so the JVM will wait for it.
        }
    }

    public static void write(Path file, Content content) {
        try (AtomicFiles files = new AtomicFiles()) {
            files.stage(file, content).commit();
        }
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Refuses a path that cannot be written. Call it before the long work whose result goes there. */
    public static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder; the output needs a file's name");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException(file + ": cannot be written: there is no folder " + folder);
        }
        Optional<String> why = Files.exists(file) ? WriteFailures.whyUnchangeable(file) : Optional.empty();
        // A file is replaced by way of its folder.
        why.or(() -> isSpecial(file)
                        ? Optional.empty()
                        : WriteFailures.whyUnwritable(followLinks(file).resolveSibling("")))
                .ifPresent(cause -> {
                    throw new InvalidInputException(file + ": cannot be written: " + cause);
                });
    }

    /** Writes a file's content without yet touching the file. */
    public AtomicFiles stage(Path file, Content content) {
        requireWritable(file);
        try {
            boolean special = isSpecial(file);
            Path written = special ? file : createBeside(followLinks(file));
            try (OutputStream out =
                    new BufferedOutputStream(Files.newOutputStream(written, StandardOpenOption.WRITE), BUFFER)) {
                content.writeTo(out);
            }
            if (!special) {
                try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
            return this;
        } catch (IOException failure) {
            throw WriteFailures.of(file, failure);
        }
    }

    /** Puts every staged file in its place. An interrupt waits until all are there. */
    public synchronized void commit() {
        targets.forEach((staged, target) -> {
            try {
                Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failure) {
                throw WriteFailures.of(target, failure);
            }
        });
        targets.clear();
    }

    /** Deletes whatever was not committed. */
    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException _) {
            // The JVM is already stopping, and the hook has nothing left to do.
        }
    }

    private synchronized Path createBeside(Path target) throws IOException {
        if (discarded) {
            throw new IOException("the program is stopping");
        }
        Path staged = Files.createFile(target.resolveSibling(".hydrosoft-" + UUID.randomUUID() + ".tmp"));
        targets.put(staged, target);
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(staged, Files.getPosixFilePermissions(target));
        }
        return staged;
    }

    private synchronized void discard() {
        discarded = true;
        targets.keySet().forEach(staged -> staged.toFile().delete());
    }

    /** Renaming over a device or a pipe, such as /dev/null, would destroy it. */
    private static boolean isSpecial(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static Path followLinks(Path file) {
        Path target = file.toAbsolutePath();
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw new IOException("too many symbolic links");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
        } catch (IOException failure) {
            throw WriteFailures.of(file, failure);
        }
        return target;
    }
}
