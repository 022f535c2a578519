package org.rotacert.datasets.internal.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.FileStart;
import org.rotacert.datasets.internal.Interruption;

/**
 * Matrices from a level 5 MAT-file, as MATLAB's {@code save -v7}, Octave and SciPy write it.
 *
 * <p>General readers allocate whatever a tag announces, and keep a graph's 3n×3n matrices with all their zeros. This
 * one streams, so its memory follows the number of edges that are really there.
 */
public final class MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;

    private final Path path;
    private final Set<String> wanted;
    private final ByteOrder order;
    private final Map<String, StoredBlocks> matrices = new HashMap<>();

    private MatFile(Path path, Set<String> wanted, ByteOrder order) {
        this.path = path;
        this.wanted = wanted;
        this.order = order;
    }

    /** Whether a file starts like a MAT-file. */
    public static boolean isOne(Path path) throws BadInputException {
        String header = header(path);
        return (header.startsWith("MATLAB ") && header.contains("MAT-file"))
                || header.endsWith("\0\1IM")
                || header.endsWith("\1\0MI");
    }

    /** Reads the variables with the given names, and passes over all others. */
    public static MatFile read(Path path, String... names) throws BadInputException {
        String header = header(path);
        if (header.startsWith("MATLAB 7.3")) {
            throw new BadInputException(path, "MAT-files of version 7.3 are not supported", "save it with -v7");
        }
        var file = new MatFile(
                path, Set.of(names), header.endsWith("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        try (SeekableByteChannel channel = Files.newByteChannel(path)) {
            file.readVariables(channel);
        } catch (EOFException | StreamCorruptedException | ZipException damaged) {
            throw new BadInputException(path, "the MAT-file is damaged or cut short", "save or copy it again");
        } catch (IOException failure) {
            Interruption.check();
            throw BadInputException.unreadable(path, failure);
        }
        return file;
    }

    /** A matrix that was asked for, if the file has it. */
    public Optional<StoredBlocks> find(String name) {
        return Optional.ofNullable(matrices.get(name));
    }

    /** A matrix that the file must have. */
    public StoredBlocks require(String name, String meaning) throws BadInputException {
        return find(name)
                .orElseThrow(() ->
                        new BadInputException(path, "there is no variable " + name, "save " + meaning + " in it"));
    }

    /** The rotation in one of a matrix's non-zero blocks. */
    public Rotation rotation(String name, StoredBlocks.Place place) throws BadInputException {
        try {
            return Rotation.of(find(name).flatMap(matrix -> matrix.block(place)).orElseThrow());
        } catch (IllegalArgumentException refusal) {
            throw error(name, place, String.valueOf(refusal.getMessage()));
        }
    }

    /** An error that names a block as MATLAB would index it. */
    public BadInputException error(String name, StoredBlocks.Place place, String cause) {
        String block = name + "(" + range(place.row()) + ", " + range(place.column()) + ")";
        return new BadInputException(path, "in " + block + " " + cause, "correct that block");
    }

    private static String range(int block) {
        return (3 * block + 1) + ":" + (3 * block + 3);
    }

    private static String header(Path path) throws BadInputException {
        return new String(FileStart.of(path, HEADER_BYTES), ISO_8859_1);
    }

    private void readVariables(SeekableByteChannel channel) throws IOException {
        long position = HEADER_BYTES;
        while (position < channel.size()) {
            InputStream bytes = new BufferedInputStream(Channels.newInputStream(channel.position(position)));
            var element = new Element(bytes, order);
            position += TAG_BYTES + element.lengthInBytes();
            if (element.type() == Element.COMPRESSED) {
                readCompressed(bytes);
            } else {
                readVariable(element, bytes);
            }
        }
        if (position > channel.size()) {
            throw new EOFException();
        }
    }

    private void readCompressed(InputStream compressed) throws IOException {
        var inflater = new Inflater();
        try {
            var bytes = new InflaterInputStream(compressed, inflater, 1 << 13);
            if (readVariable(new Element(bytes, order), bytes) && bytes.read() >= 0) {
                // Only at the end of the stream is its checksum tested.
                throw new StreamCorruptedException();
            }
        } finally {
            inflater.end();
        }
    }

    private boolean readVariable(Element element, InputStream bytes) throws IOException {
        if (element.type() != Element.MATRIX) {
            throw new StreamCorruptedException();
        }
        var variable = new Variable(path, bytes, order);
        if (!wanted.contains(variable.name())) {
            return false;
        }
        matrices.put(variable.name(), variable.readMatrix());
        return true;
    }
}
