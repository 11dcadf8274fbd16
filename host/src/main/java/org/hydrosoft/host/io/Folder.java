package org.hydrosoft.host.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.hydrosoft.InvalidInputException;

/** Where named files come from: a folder on disk, or memory, which never touches the disk. */
public interface Folder {
    boolean has(String name);

    /** Its bytes, or an {@link InvalidInputException} if it is missing or has more than the limit. */
    byte[] read(String name, int limit);

    /** What messages call a file. */
    String describe(String name);

    /** The folder that holds a file. */
    static Folder beside(Path file) {
        return new Folder() {
            @Override
            public boolean has(String name) {
                try {
                    return Files.isRegularFile(file.resolveSibling(name));
                } catch (InvalidPathException unusable) {
                    return false;
                }
            }

            @Override
            public byte[] read(String name, int limit) {
                if (!has(name)) {
                    throw new InvalidInputException(describe(name) + ": no such file");
                }
                return InputFiles.read(file.resolveSibling(name), limit);
            }

            @Override
            public String describe(String name) {
                return has(name) ? file.resolveSibling(name).toString() : name;
            }
        };
    }

    static Folder of(Map<String, byte[]> files) {
        return new Folder() {
            @Override
            public boolean has(String name) {
                return files.containsKey(name);
            }

            @Override
            public byte[] read(String name, int limit) {
                byte[] content = files.get(name);
                if (content == null || content.length > limit) {
                    throw new InvalidInputException(
                            content == null
                                    ? "the file " + Names.quote(name) + " was not given with the scene"
                                    : name + ": the file is larger than the limit of " + InputFiles.megabytes(limit));
                }
                return content;
            }

            @Override
            public String describe(String name) {
                return name;
            }
        };
    }

    /** The name of a file that another refers to, with "." and ".." worked out. */
    static String resolve(String referrer, String reference) {
        String path = reference.replace('\\', '/');
        String from = referrer.replace('\\', '/');
        String whole =
                path.matches("(?s)(/|[A-Za-z]:/).*") ? path : from.substring(0, from.lastIndexOf('/') + 1) + path;
        Deque<String> parts = new ArrayDeque<>();
        for (String part : whole.split("/", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return (whole.startsWith("/") ? "/" : "") + String.join("/", parts);
    }
}
