package org.hydrosoft.host.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A temporary folder of plain files, which only this user can open. It goes when it is closed, or when the JVM exits. */
public final class Scratch implements AutoCloseable {
    private static final Set<Scratch> OPEN = ConcurrentHashMap.newKeySet();

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Scratch::close)));
        } catch (IllegalStateException _) {
            // The JVM is already exiting, and waits for the hook that is using this.
        }
    }

    private final Path folder;

    private Scratch(Path folder) {
        this.folder = folder;
    }

    public static Scratch create() throws IOException {
        Scratch scratch = new Scratch(Files.createTempDirectory("hydrosoft-"));
        OPEN.add(scratch);
        return scratch;
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    @Override
    public void close() {
        OPEN.remove(this);
        String[] names = folder.toFile().list();
        for (String name : names == null ? new String[0] : names) {
            resolve(name).toFile().delete();
        }
        folder.toFile().delete();
    }
}
