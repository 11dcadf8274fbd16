package org.hydrosoft.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.WriteFailures;

/** Keeps a second sweep out of a folder. The system drops the lock however the process ends, so none is ever stale. */
final class FolderLock {
    private FolderLock() {}

    /** The lock's file goes in a subfolder of scratch files. */
    static Closeable take(Path folder, String scratch, Consumer<String> warnings) {
        WriteFailures.whyUnwritable(folder).ifPresent(cause -> {
            throw new InvalidInputException("--out " + folder + " cannot be written: " + cause);
        });
        try {
            Path file = Files.createDirectories(folder.resolve(scratch)).resolve("lock");
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isHeldElsewhere(channel, warnings)) {
                channel.close();
                throw new InvalidInputException("another sweep is already running in " + folder
                        + ": wait for it to end, or use another folder");
            }
            return channel;
        } catch (IOException failure) {
            throw WriteFailures.of(folder, failure);
        }
    }

    private static boolean isHeldElsewhere(FileChannel channel, Consumer<String> warnings) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException _) {
            return true;
        } catch (IOException unsupported) {
            warnings.accept("the folder cannot be locked (" + unsupported.getMessage()
                    + "), so a second sweep into it would not be noticed");
            return false;
        }
    }
}
