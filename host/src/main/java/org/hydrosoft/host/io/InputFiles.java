package org.hydrosoft.host.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.hydrosoft.InvalidInputException;

/** Opens a user's files. One that is missing, unreadable or too large is bad input, not a fault. */
public final class InputFiles {
    private static final double MEGABYTE = 1 << 20;
    private static final int MOST_NUMBERS = 1 << 30;

    private InputFiles() {}

    public static InputStream open(Path file) {
        requireFile(file);
        try {
            return Files.newInputStream(file);
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    /** A whole file, if it has at most {@code limit} bytes. */
    public static byte[] read(Path file, int limit) {
        try (InputStream in = open(file)) {
            long size = Files.size(file);
            if (size <= limit) {
                requireMemory(2.0 * size, file.toString());
                // A pipe or a device reports no size, so the limit also holds while reading.
                byte[] bytes = in.readNBytes(limit);
                if (in.read() < 0) {
                    return bytes;
                }
            }
            throw new InvalidInputException(file + ": the file is larger than the limit of " + megabytes(limit));
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    public static void requireFile(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder, not a file");
        }
        if (Files.notExists(file)) {
            throw new InvalidInputException(file + ": no such file");
        }
    }

    /** Refuses, before it is allocated, an array that is too long or would not fit in the heap. */
    public static void requireArray(double count, int bytesEach, String what) {
        if (count > MOST_NUMBERS) {
            throw new InvalidInputException(
                    what + " is too large: the limit is " + Numbers.grouped(MOST_NUMBERS) + " numbers");
        }
        requireMemory(count * bytesEach, what);
    }

    /** Refuses, before anything is allocated, what would take more than three quarters of the heap. */
    public static void requireMemory(double bytes, String what) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (bytes > 0.75 * heap) {
            throw new InvalidInputException(what + " is too large: it needs " + megabytes(bytes)
                    + " of memory, and the Java heap is limited to " + megabytes(heap)
                    + " (raise it with -Xmx, which the command takes from HYDROSOFT_JAVA_OPTS)");
        }
    }

    public static InvalidInputException unreadable(String name, IOException failure) {
        return new InvalidInputException(name + ": cannot be read: " + reason(failure), failure);
    }

    /** Why an operation on a file failed, without the file's name. */
    public static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException system -> Objects.requireNonNullElse(system.getReason(), "refused by the system");
            default -> Objects.requireNonNullElse(failure.getMessage(), "the data ends too soon");
        };
    }

    static String megabytes(double bytes) {
        return String.format(Locale.ROOT, "%,.0f MB", bytes / MEGABYTE);
    }
}
