package org.hydrosoft.host.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Says why something cannot be written, where the system's own words would not, or may be in another language. */
public final class WriteFailures {
    /** A write that fails for want of room leaves a few blocks unused. */
    private static final long LEAST_FREE_BYTES = 64 << 10;

    private WriteFailures() {}

    /** Why no file can be made in a folder, which need not exist yet. */
    public static Optional<String> whyUnwritable(Path folder) {
        Path existing = nearestExisting(folder);
        if (!Files.isDirectory(existing)) {
            return Optional.of(existing + " is not a folder");
        }
        return Files.isWritable(existing)
                ? Optional.empty()
                : Optional.of("the folder " + existing + " is read-only" + why(existing));
    }

    /** Why a file that exists cannot be changed. */
    static Optional<String> whyUnchangeable(Path file) {
        return Files.isWritable(file) ? Optional.empty() : Optional.of("the file is read-only" + why(file));
    }

    /** For a file or a folder. Call it before deleting what was written, which would make room. */
    public static UncheckedIOException of(Path target, IOException failure) {
        String reason = InputFiles.reason(failure);
        Path existing = nearestExisting(target);
        boolean isFull = reason.contains("No space left") || isFull(existing);
        if (!isFull && Files.isDirectory(existing)) {
            reason = whyUnwritable(existing).orElse(reason);
        }
        return new UncheckedIOException(
                (isFull ? "the disk is full: " : "") + target + ": cannot be written: " + reason, failure);
    }

    private static Path nearestExisting(Path path) {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing;
    }

    private static boolean isFull(Path path) {
        return Files.isWritable(path)
                && path.toFile().getTotalSpace() > 0
                && path.toFile().getUsableSpace() < LEAST_FREE_BYTES;
    }

    private static String why(Path unwritable) {
        try {
            return Files.getFileStore(unwritable).isReadOnly() ? ", as its file system is" : ": permission denied";
        } catch (IOException _) {
            return "";
        }
    }
}
