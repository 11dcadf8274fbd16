package org.hydrosoft.host.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.hydrosoft.InvalidInputException;

/** NumPy's .npz archives. An open archive reads only the arrays that are asked for. */
public final class Npz implements AutoCloseable {
    private static final String SUFFIX = ".npy";
    private static final int MOST_ARRAYS = 10_000;
    private static final int DEFLATE_BEST_RATIO = 1040;
    private static final int MOST_TRAILING_BYTES = 1 << 16;

    /** One date for all entries makes equal arrays give equal files. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Path file;
    private final ZipFile zip;
    private final long size;

    private Npz(Path file, long size, ZipFile zip) {
        this.file = file;
        this.size = size;
        this.zip = zip;
    }

    public static Npz open(Path file) {
        InputFiles.requireFile(file);
        try {
            Npz archive = new Npz(file, Files.size(file), new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
            if (archive.zip.size() > MOST_ARRAYS) {
                archive.close();
                throw new InvalidInputException(file + ": more than the limit of " + MOST_ARRAYS + " arrays");
            }
            return archive;
        } catch (ZipException failure) {
            throw new InvalidInputException(
                    file + ": this is not a NumPy .npz archive, or it is truncated (" + failure.getMessage() + ")",
                    failure);
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
    }

    /** Whether a file starts as an archive does, whatever its name. */
    public static boolean isArchive(Path file) {
        InputFiles.requireFile(file);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = InputFiles.open(file)) {
            return isZip(in.readNBytes(3));
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
    }

    static boolean isZip(byte[] start) {
        return start.length > 2 && start[0] == 'P' && start[1] == 'K' && start[2] < '\t';
    }

    /** Writes an archive atomically, in the map's order. */
    public static void write(Path file, Map<String, NumpyArray> arrays) {
        AtomicFiles.write(file, out -> write(out, arrays));
    }

    /** Writes an uncompressed archive, as numpy.savez does, and closes the stream. */
    public static void write(OutputStream out, Map<String, NumpyArray> arrays) throws IOException {
        try (ZipOutputStream archive = new ZipOutputStream(out)) {
            for (Map.Entry<String, NumpyArray> array : arrays.entrySet()) {
                archive.putNextEntry(storedEntry(array.getKey(), array.getValue()));
                Npy.write(archive, array.getValue());
            }
        }
    }

    public List<String> names() {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
    }

    public boolean has(String name) {
        return zip.getEntry(name + SUFFIX) != null;
    }

    public NumpyArray get(String name) {
        ZipEntry entry = zip.getEntry(name + SUFFIX);
        if (entry == null) {
            List<String> held = names().stream().limit(20).map(Names::quote).toList();
            throw new InvalidInputException(file + ": there is no array '" + name + "'; the archive holds " + held);
        }
        String where = file + ", array " + Names.quote(name);
        long mostBytes =
                Math.min(entry.getSize(), size * (entry.getMethod() == ZipEntry.STORED ? 1 : DEFLATE_BEST_RATIO));
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            NumpyArray array = Npy.read(in, mostBytes, where);
            in.readNBytes(MOST_TRAILING_BYTES);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new InvalidInputException(where + ": the data is damaged: its checksum is wrong");
            }
            return array;
        } catch (IOException failure) {
            throw InputFiles.unreadable(where, failure);
        }
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** An uncompressed entry states its size and checksum before its data, so the array is encoded twice. */
    private static ZipEntry storedEntry(String name, NumpyArray array) throws IOException {
        ZipEntry entry = new ZipEntry(name + SUFFIX);
        entry.setMethod(ZipEntry.STORED);
        entry.setTimeLocal(DATE);
        entry.setSize(0);
        CRC32 checksum = new CRC32();
        Npy.write(
                new OutputStream() {
                    @Override
                    public void write(int value) {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) {
                        checksum.update(bytes, offset, length);
                        entry.setSize(entry.getSize() + length);
                    }
                },
                array);
        entry.setCrc(checksum.getValue());
        return entry;
    }
}
