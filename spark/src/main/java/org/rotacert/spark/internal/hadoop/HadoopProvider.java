package org.rotacert.spark.internal.hadoop;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;

/** Carries out the methods of {@link Files} on a {@link HadoopPath}. It is not installed, so no URI leads here. */
final class HadoopProvider extends FileSystemProvider {
    static final HadoopProvider INSTANCE = new HadoopProvider();

    private record Listing(List<Path> entries) implements DirectoryStream<Path> {
        @Override
        public Iterator<Path> iterator() {
            return entries.iterator();
        }

        @Override
        public void close() {}
    }

    private HadoopProvider() {}

    @Override
    public InputStream newInputStream(Path file, OpenOption... options) throws IOException {
        return HadoopPath.of(file).ask((files, path) -> files.open(path));
    }

    @Override
    public OutputStream newOutputStream(Path file, OpenOption... options) throws IOException {
        if (List.of(options).contains(APPEND)) {
            throw new UnsupportedOperationException("a file on Hadoop is written whole");
        }
        boolean overwrite = !List.of(options).contains(CREATE_NEW);
        return HadoopPath.of(file).ask((files, path) -> files.create(path, overwrite));
    }

    @Override
    public SeekableByteChannel newByteChannel(Path file, Set<? extends OpenOption> options, FileAttribute<?>... ignored)
            throws IOException {
        if (options.contains(WRITE) || options.contains(APPEND)) {
            throw new UnsupportedOperationException("a file on Hadoop is written through a stream");
        }
        HadoopPath ours = HadoopPath.of(file);
        long size = ours.status().getLen();
        return new ReadChannel(ours.ask((files, path) -> files.open(path)), size);
    }

    @Override
    public FileChannel newFileChannel(Path file, Set<? extends OpenOption> options, FileAttribute<?>... ignored) {
        return new LockChannel(file);
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        HadoopPath ours = HadoopPath.of(folder);
        List<Path> entries = new ArrayList<>();
        for (FileStatus status : list(ours)) {
            Path entry = ours.child(status);
            if (filter.accept(entry)) {
                entries.add(entry);
            }
        }
        return new Listing(entries);
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... ignored) throws IOException {
        requireAbsent(folder);
        require(folder, "be created", (files, path) -> files.mkdirs(path));
    }

    @Override
    public void delete(Path file) throws IOException {
        HadoopPath ours = HadoopPath.of(file);
        if (ours.status().isDirectory() && list(ours).length > 0) {
            throw new DirectoryNotEmptyException(file.toString());
        }
        require(file, "be deleted", (files, path) -> files.delete(path, /* recursive= */ false));
    }

    /** As atomic as the file system's rename. It never replaces: Hadoop would move a source into a folder in its way. */
    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        requireAbsent(target);
        require(
                source,
                "be renamed",
                (files, path) -> files.rename(path, HadoopPath.of(target).toHadoop()));
    }

    @Override
    public boolean isSameFile(Path first, Path second) throws IOException {
        return second instanceof HadoopPath && first.toRealPath().equals(second.toRealPath());
    }

    /** Only existence is checked: the permissions that an object store shows mean nothing. */
    @Override
    public void checkAccess(Path file, AccessMode... modes) throws IOException {
        HadoopPath.of(file).status();
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path file, Class<A> type, LinkOption... options)
            throws IOException {
        if (type != BasicFileAttributes.class) {
            throw new UnsupportedOperationException(type.getName());
        }
        return type.cast(new HadoopAttributes(HadoopPath.of(file).status()));
    }

    @Override
    public String getScheme() {
        return "hadoop";
    }

    @Override
    public Map<String, Object> readAttributes(Path file, String attributes, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setAttribute(Path file, String attribute, Object value, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path file, Class<V> type, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isHidden(Path file) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStore getFileStore(Path file) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getPath(URI uri) {
        throw new UnsupportedOperationException();
    }

    private static FileStatus[] list(HadoopPath folder) throws IOException {
        return folder.ask((files, path) -> files.listStatus(path));
    }

    private static void requireAbsent(Path file) throws FileAlreadyExistsException {
        if (Files.exists(file)) {
            throw new FileAlreadyExistsException(file.toString());
        }
    }

    /** Hadoop reports some failures only by returning false. */
    private static void require(Path file, String change, HadoopPath.Request<Boolean> request) throws IOException {
        if (!HadoopPath.of(file).ask(request)) {
            throw new FileSystemException(file.toString(), null, file.getFileName() + " could not " + change);
        }
    }
}
