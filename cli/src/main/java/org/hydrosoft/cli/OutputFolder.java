package org.hydrosoft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.WriteFailures;

/** The folder of an {@code --out DIR} option. */
final class OutputFolder {
    private OutputFolder() {}

    /** Refuses a bad folder before the long work, without creating it: a failed command leaves nothing behind. */
    static void requireUsable(Path folder, String... files) {
        WriteFailures.whyUnwritable(folder).ifPresent(cause -> {
            throw new InvalidInputException("--out " + folder + " cannot be written: " + cause);
        });
        if (Files.exists(folder)) {
            for (String file : files) {
                AtomicFiles.requireWritable(folder.resolve(file));
            }
        }
    }

    /** Makes the folder, and puts in it all of the staged files or none. */
    static void write(Path folder, Consumer<AtomicFiles> staging) {
        try (AtomicFiles files = new AtomicFiles()) {
            Files.createDirectories(folder);
            staging.accept(files);
            files.commit();
        } catch (IOException failure) {
            throw WriteFailures.of(folder, failure);
        }
    }
}
