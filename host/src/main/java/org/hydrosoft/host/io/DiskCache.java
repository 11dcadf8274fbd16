package org.hydrosoft.host.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;

/** Keeps what is slow to find out, for later processes. A missing or damaged entry is simply found out again. */
public record DiskCache(Path folder, int mostEntries) {
    private static final String PROPERTY = "hydrosoft.cache";
    private static final int MOST_ENTRIES = 256;
    private static final int DIGEST_BYTES = 32;
    private static final String SUFFIX = ".entry";

    /** The folders that could not be written, so that each is warned of once. */
    private static final Set<Path> WARNED = ConcurrentHashMap.newKeySet();

    public DiskCache(Path folder) {
        this(folder, MOST_ENTRIES);
    }

    /** A cache in a folder within this one's. */
    public DiskCache part(String name, int most) {
        return new DiskCache(folder.resolve(name), most);
    }

    /** The folder that {@code -Dhydrosoft.cache} names, or else {@code hydrosoft} in the user's cache folder. */
    public static DiskCache standard() {
        String shared = System.getenv("XDG_CACHE_HOME");
        Path parent = shared == null || shared.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(shared);
        return new DiskCache(
                Path.of(System.getProperty(PROPERTY, parent.resolve("hydrosoft").toString())));
    }

    /** A short text that stands for a key, however long. */
    public static String nameOf(String key) {
        return HexFormat.of().formatHex(digest(key.getBytes(UTF_8)));
    }

    public Optional<byte[]> get(String key) {
        try {
            byte[] stored = Files.readAllBytes(fileOf(key));
            int length = Math.max(0, stored.length - DIGEST_BYTES);
            byte[] value = Arrays.copyOf(stored, length);
            boolean intact = Arrays.equals(digest(value), Arrays.copyOfRange(stored, length, stored.length));
            // What is dropped first is what was used longest ago.
            fileOf(key).toFile().setLastModified(System.currentTimeMillis());
            return intact ? Optional.of(value) : Optional.empty();
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    /** If the folder cannot be written, this only warns. */
    public void put(String key, byte[] value) {
        try {
            Files.createDirectories(folder);
            AtomicFiles.write(fileOf(key), out -> {
                out.write(value);
                out.write(digest(value));
            });
            dropOldest();
        } catch (IOException failure) {
            warn(WriteFailures.of(folder, failure));
        } catch (UncheckedIOException | InvalidInputException failure) {
            warn(failure);
        }
    }

    private void warn(RuntimeException failure) {
        if (!WARNED.add(folder)) {
            return;
        }
        System.getLogger("org.hydrosoft")
                .log(
                        System.Logger.Level.WARNING,
                        "cannot cache in {0}; -D{1} names another folder: {2}",
                        folder,
                        PROPERTY,
                        failure.getMessage());
    }

    private void dropOldest() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> entries =
                    files.filter(file -> file.toString().endsWith(SUFFIX)).toList();
            if (entries.size() <= mostEntries) {
                return;
            }
            Map<Path, Long> ages = entries.stream()
                    .collect(Collectors.toMap(
                            file -> file, file -> -file.toFile().lastModified()));
            for (Path file : ages.keySet().stream()
                    .sorted(Comparator.comparing(ages::get))
                    .skip(mostEntries)
                    .toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    private Path fileOf(String key) {
        return folder.resolve(nameOf(key) + SUFFIX);
    }

    private static byte[] digest(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every Java has SHA-256", e);
        }
    }
}
